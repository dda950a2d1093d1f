//! Takes the context out of a lexer's source, and leaves the rules of its main mode.
//!
//! ```text
//! #[token("(", push = Bracket)]       becomes  #[token("(")]
//! #[regex("[^']+", mode = Quoted)]    goes, as it is not in the main mode
//! #[token("'", push = Quoted)]        goes too, unless `Quoted` is declared to inherit or fall through
//! ```

use crate::support::error::Result;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

/// What becomes of a rule with `after` or `not_after`.
#[derive(Clone, Copy, PartialEq)]
pub enum Conditional {
    Always,
    Never,
}

const CONDITIONS: &[&str] = &["after", "not_after", "when"];
const CONTEXT: &[&str] = &["mode", "push", "pop", "goto", "layout", "trivia"];

pub fn strip(source: &str, conditional: Conditional) -> Result<String> {
    let tokens: TokenStream = source.parse().map_err(|error| format!("not Rust: {error}"))?;
    let compact = source.replace(char::is_whitespace, "");
    Ok(Stripper { compact, conditional }.items(tokens).to_string())
}

/// The tokens between two commas.
type Argument = Vec<TokenTree>;

struct Stripper {
    /// The source without white space.
    compact: String,
    conditional: Conditional,
}

impl Stripper {
    fn items(&self, tokens: TokenStream) -> TokenStream {
        let mut kept = Vec::new();
        for token in tokens {
            match &token {
                TokenTree::Group(body) if body.delimiter() == Delimiter::Brace => {
                    kept.push(Group::new(Delimiter::Brace, self.items(body.stream())).into());
                }
                TokenTree::Group(body) if kept.last().is_some_and(|last| is(last, "#")) => {
                    match self.call(body.stream().into_iter().collect()) {
                        Some(call) => {
                            kept.push(Group::new(Delimiter::Bracket, join([call])).into())
                        }
                        None => drop(kept.pop()),
                    }
                }
                _ => kept.push(token),
            }
        }
        kept.into_iter().collect()
    }

    /// What is left of an attribute or of one of its arguments.
    fn call(&self, call: Argument) -> Option<Argument> {
        let [name, TokenTree::Group(arguments)] = &call[..] else { return Some(call) };
        let is_rule = match name.to_string().as_str() {
            "token" | "regex" | "skip" => true,
            "lexer" => false,
            _ => return Some(call),
        };
        let tokens: Vec<_> = arguments.stream().into_iter().collect();
        let arguments: Vec<_> = tokens.split(|token| is(token, ",")).collect();
        let is_conditional = arguments.iter().any(|argument| starts(argument, CONDITIONS));
        if is_conditional && (!is_rule || self.conditional == Conditional::Never)
            || is_rule && arguments.iter().any(|argument| self.is_outside_main(argument))
        {
            return None;
        }
        let is_plain = |argument: &&[TokenTree]| {
            !(argument.is_empty() || starts(argument, CONTEXT) || starts(argument, CONDITIONS))
        };
        let plain = arguments.into_iter().filter(is_plain);
        let left = join(plain.filter_map(|argument| self.call(argument.to_vec())));
        (!left.is_empty())
            .then(|| vec![name.clone(), Group::new(Delimiter::Parenthesis, left).into()])
    }

    /// Whether an argument puts its rule in other modes only, or opens text that is not code.
    fn is_outside_main(&self, argument: &[TokenTree]) -> bool {
        let modes = match argument.last() {
            Some(TokenTree::Group(list)) => list.stream().into_iter().collect(),
            last => Vec::from_iter(last.cloned()),
        };
        if starts(argument, &["mode"]) {
            return !modes.iter().any(|mode| is(mode, "Main") || is(mode, "*"));
        }
        let declares = |mode, option| self.compact.contains(&format!("mode({mode},{option}="));
        starts(argument, &["push"])
            && !modes.iter().any(|mode| declares(mode, "inherit") || declares(mode, "otherwise"))
    }
}

fn is(token: &TokenTree, text: &str) -> bool {
    token.to_string() == text
}

fn starts(argument: &[TokenTree], names: &[&str]) -> bool {
    argument.first().is_some_and(|first| names.iter().any(|name| is(first, name)))
}

fn join(arguments: impl IntoIterator<Item = Argument>) -> TokenStream {
    let mut joined = TokenStream::new();
    for argument in arguments {
        if !joined.is_empty() {
            joined.extend([TokenTree::from(proc_macro2::Punct::new(
                ',',
                proc_macro2::Spacing::Alone,
            ))]);
        }
        joined.extend(argument);
    }
    joined
}
