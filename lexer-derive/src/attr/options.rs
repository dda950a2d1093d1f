//! The arguments of `#[lexer(…)]` on the enum.

use lexer_core::TieBreak;
use proc_macro2::TokenStream;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::parse::discouraged::Speculative;
use syn::{Ident, Lifetime, LitBool, Result, Token, token};

use super::arguments::{self, Key, Seen, Value};
use super::rule::{self, Draft};
use crate::diagnostics::{Diagnostics, with_help};
use crate::spec::{Notation, Options, Rule, SourceLifetime};

pub const KEYS: &[Key] = &[
    ("skip", "skip \"pattern\""),
    ("subpattern", "subpattern name = \"pattern\""),
    ("extras", "extras = Type"),
    ("error", "error = Type"),
    ("utf8", "utf8 = false"),
    ("crate", "crate = path::to::lexer_kit"),
    ("lifetime", "lifetime = 's"),
    ("type", "type T = Type"),
    ("tie_break", "tie_break = first"),
    ("limits", "limits(dfa_states = 100_000)"),
    ("mode_type", "mode_type = Name"),
    ("entry_modes", "entry_modes(Mode)"),
    ("display", "display"),
    ("export_dir", "export_dir = \"path\""),
    ("__profile", "__profile = Type"),
    ("__stepped", "__stepped"),
    ("__unguarded", "__unguarded"),
];

const LIMITS: &[Key] = &[
    ("nesting", "nesting = 500"),
    ("nfa_states", "nfa_states = 400_000"),
    ("dfa_states", "dfa_states = 100_000"),
    ("code_size", "code_size = 40_000"),
];

#[derive(Default)]
pub struct Reader {
    pub options: Options,
    pub skips: Vec<Draft>,
    seen: Seen,
}

impl Reader {
    pub fn read(&mut self, tokens: TokenStream, diagnostics: &mut Diagnostics) {
        arguments::for_each(tokens, diagnostics, |input, diagnostics| {
            let name = input.call(Ident::parse_any).map_err(|error| {
                with_help(error.span(), "expected a key", "to skip text, write `skip \"pattern\"`")
            })?;
            if let Some(key) = arguments::find(&name, KEYS) {
                return self.argument(Value { input, key, span: name.span() }, diagnostics);
            }
            if name == "source" {
                let help = "a lexer reads `str`, or `[u8]` with `utf8 = false`";
                return Err(with_help(name.span(), "unknown key `source`", help));
            }
            self.assume_typo(&name, input);
            Err(arguments::unknown_key(&name, KEYS))
        });
    }

    /// Reads a misspelt key as the one it resembles, so that its absence causes no further errors.
    fn assume_typo(&mut self, name: &Ident, input: ParseStream<'_>) {
        let key = arguments::nearest_key(name, KEYS);
        let fork = input.fork();
        let value = Value { input: &fork, key, span: name.span() };
        if name.to_string().starts_with(&key.0[..2])
            && self.argument(value, &mut Diagnostics::default()).is_ok()
        {
            input.advance_to(&fork);
        }
    }

    fn argument(&mut self, value: Value<'_>, diagnostics: &mut Diagnostics) -> Result<()> {
        let Value { input, key: (name, _), span } = value;
        if !matches!(name, "skip" | "subpattern" | "type" | "limits" | "entry_modes") {
            self.seen.once(name, span).unwrap_or_else(|error| diagnostics.push(error));
        }
        let options = &mut self.options;
        match name {
            "skip" if input.peek(token::Paren) => {
                self.skips.extend(rule::read(value.group()?, Notation::Regex, None, diagnostics));
            }
            "skip" if input.peek(Token![=]) || arguments::at_end(input) => {
                return Err(value.malformed());
            }
            "skip" => {
                let rule = Rule::new(arguments::pattern(input)?, Notation::Regex, None);
                self.skips.push(Draft { rule, ambiguous: None });
            }
            "subpattern" => {
                let name = input.call(Ident::parse_any).map_err(|_| value.malformed())?;
                let pattern = value.parse::<Token![=]>().and_then(|_| arguments::pattern(input));
                options.subpatterns.push((name, pattern.clone().ok()));
                pattern?;
            }
            "extras" => drop(options.extras.get_or_insert(value.assigned()?)),
            "error" if input.peek(token::Paren) => self.error_with_callback(value, diagnostics)?,
            "error" => drop(options.error.get_or_insert(value.assigned()?)),
            "utf8" => options.utf8 = Some(value.assigned::<LitBool>()?.value),
            "crate" => options.runtime = Some(value.assigned()?),
            "lifetime" if input.peek2(Lifetime) => {
                options.lifetime = Some(SourceLifetime::Named(value.assigned()?))
            }
            "lifetime" => {
                options.lifetime = Some(SourceLifetime::Unrelated);
                expect_word(value, "none")?;
            }
            "type" => {
                let parameter: Ident = value.parse()?;
                let concrete = value.assigned()?;
                self.seen.once(format_args!("type {parameter}"), parameter.span())?;
                options.types.push((parameter, concrete));
            }
            "tie_break" => {
                options.tie_break = Some(TieBreak::First);
                expect_word(value, "first")?;
            }
            "limits" => {
                arguments::for_each(value.group()?, diagnostics, |input, _| self.limit(input))
            }
            "mode_type" => options.mode_type = Some(value.assigned()?),
            "entry_modes" => options.entry_modes.extend(value.names()?),
            "display" => options.display = value.flag()?,
            "export_dir" => options.export_dir = Some(value.assigned()?),
            "__profile" => options.profile = Some(value.assigned()?),
            "__stepped" => options.stepped = true,
            _ => options.unguarded = true,
        }
        Ok(())
    }

    fn error_with_callback(
        &mut self,
        value: Value<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Result<()> {
        let key = ("error", "error(Type, callback)");
        let mut position = 0;
        arguments::for_each(value.group()?, diagnostics, |input, _| {
            let value = Value { input, key, ..value };
            position += 1;
            match position {
                1 => self.options.error = Some(value.parse()?),
                2 => {
                    if input.peek2(Token![=]) {
                        let name: Ident = value.parse()?;
                        if name != "callback" {
                            return Err(arguments::unknown_key(
                                &name,
                                &[("callback", "callback = function")],
                            ));
                        }
                        value.parse::<Token![=]>()?;
                    }
                    self.options.error_callback = Some(arguments::callback(input)?);
                }
                _ => return Err(value.malformed()),
            }
            Ok(())
        });
        Ok(())
    }

    fn limit(&mut self, input: ParseStream<'_>) -> Result<()> {
        let name: Ident = input.parse()?;
        let key =
            arguments::find(&name, LIMITS).ok_or_else(|| arguments::unknown_key(&name, LIMITS))?;
        self.seen.once(key.0, name.span())?;
        let limit = Value { input, key, span: name.span() }.number()?;
        match key.0 {
            "nesting" => self.options.limits.nesting = limit,
            "nfa_states" => self.options.limits.nfa_states = limit,
            "dfa_states" => self.options.limits.dfa_states = limit,
            _ => self.options.code_size = Some(limit),
        }
        Ok(())
    }
}

fn expect_word(value: Value<'_>, word: &str) -> Result<()> {
    if value.assigned::<Ident>()? == word { Ok(()) } else { Err(value.malformed()) }
}
