//! The arguments of `#[lexer(…)]` on the enum.

use lexer_core::TieBreak;
use proc_macro2::TokenStream;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Ident, Lifetime, LitBool, Result, Token, Type, token};

use super::arguments::{self, Seen, Value, key};
use super::keys::Place;
use super::rule::Draft;
use super::{callback, context, pattern};
use crate::diagnostics::{Diagnostics, with_help};
use crate::spec::{Notation, Options, Pattern, SourceLifetime, Text};

#[derive(Default)]
pub struct Reader {
    pub options: Options,
    pub skips: Vec<Draft>,
    seen: Seen,
}

impl Reader {
    pub fn read(&mut self, tokens: TokenStream, diagnostics: &mut Diagnostics) {
        let is_understood = arguments::for_each(tokens, diagnostics, |input, diagnostics| {
            let name = input.call(Ident::parse_any).map_err(|error| {
                with_help(error.span(), "expected a key", "to skip text, write `skip \"pattern\"`")
            })?;
            if name == "source" {
                return Err(self.source(&name, input));
            }
            Place::Enum.read(&name, input, diagnostics, |value, found| self.argument(value, found))
        });
        self.options.is_broken |= !is_understood;
    }

    /// The key that older versions of logos had in place of `utf8`.
    fn source(&mut self, name: &Ident, input: ParseStream<'_>) -> syn::Error {
        if let Ok(Type::Slice(_)) = input.parse::<Token![=]>().and_then(|_| input.parse()) {
            self.options.utf8.get_or_insert(false);
        }
        let help = "a lexer reads `str`, or `[u8]` with `utf8 = false`";
        with_help(name.span(), "unknown key `source`", help)
    }

    fn argument(&mut self, value: &Value<'_>, diagnostics: &mut Diagnostics) -> Result<()> {
        let Value { input, key, name, .. } = value;
        if !matches!(key.name, "skip" | "subpattern" | "type" | "limits" | "entry_modes" | "mode") {
            self.seen.once(key.name, name.span())?;
        }
        let options = &mut self.options;
        match key.name {
            "skip" if input.peek(token::Paren) => {
                self.skips.extend(Draft::read(value.group()?, Notation::Regex, None, diagnostics));
            }
            "skip" if arguments::at_end(input) => diagnostics.push(value.malformed()),
            "skip" => {
                if input.parse::<Option<Token![=]>>()?.is_some() {
                    diagnostics.push(value.malformed());
                }
                let pattern = pattern::read(input, diagnostics)?;
                self.skips.push(Draft::new(pattern, Notation::Regex, None));
            }
            "subpattern" => {
                let name = input.call(Ident::parse_any).map_err(|_| value.malformed())?;
                let pattern =
                    value.parse::<Token![=]>().and_then(|_| pattern::read(input, diagnostics));
                let unread = Pattern { text: Text::Unread, span: name.span() };
                options.subpatterns.push((name, pattern.clone().unwrap_or(unread)));
                pattern?;
            }
            "extras" => options.extras = Some(value.assigned()?),
            "error" if input.peek(token::Paren) => self.error_with_callback(value, diagnostics)?,
            "error" => options.error = Some(value.assigned()?),
            "utf8" => options.utf8 = Some(value.assigned::<LitBool>()?.value),
            "crate" => options.runtime = Some(value.assigned()?),
            "lifetime" if input.peek2(Lifetime) => {
                options.lifetime = Some(SourceLifetime::Named(value.assigned()?))
            }
            "lifetime" => {
                options.lifetime = Some(SourceLifetime::Unrelated);
                value.word("none")?;
            }
            "type" => {
                let parameter: Ident = value.parse()?;
                let concrete = value.assigned()?;
                self.seen.once(format_args!("type {parameter}"), parameter.span())?;
                options.types.push((parameter, concrete));
            }
            "tie_break" => {
                options.tie_break = Some(TieBreak::First);
                value.word("first")?;
            }
            "matching" => {
                options.matches_first = true;
                value.word("first")?;
            }
            "ignore" => options.ignore_case = value.ignores_case()?,
            "mode" => context::declare_mode(value, options, &mut self.seen, diagnostics)?,
            "layout" => options.layout = context::layout(value, diagnostics)?,
            "limits" => {
                arguments::for_each(value.group()?, diagnostics, |input, diagnostics| {
                    let name = input.parse().map_err(|_| value.malformed())?;
                    Place::Limits.read(&name, input, diagnostics, |value, _| self.limit(value))
                });
            }
            "mode_type" => options.mode_type = Some(value.assigned()?),
            "entry_modes" => options.entry_modes.extend(value.names()?),
            "display" => options.display = value.flag()?,
            "export_dir" => options.export_dir = Some(value.assigned()?),
            "__profile" => options.profile = Some(value.assigned()?),
            "__split" => options.split = true,
            "__stepped" => options.stepped = true,
            _ => options.unguarded = true,
        }
        Ok(())
    }

    fn error_with_callback(
        &mut self,
        value: &Value<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Result<()> {
        let options = &mut self.options;
        let mut position = 0;
        let is_understood = arguments::for_each(value.group()?, diagnostics, |input, _| {
            let value = Value::new(input, key("error", "error(Type, callback)"), &value.name);
            position += 1;
            match position {
                1 => options.error = Some(value.parse()?),
                2 => {
                    if input.peek2(Token![=]) {
                        if value.parse::<Ident>()? != "callback" {
                            return Err(value.malformed());
                        }
                        value.parse::<Token![=]>()?;
                    }
                    options.error_callback = Some(callback::read_for_errors(input)?);
                }
                _ => return Err(value.malformed()),
            }
            Ok(())
        });
        options.is_broken |= !is_understood;
        Ok(())
    }

    fn limit(&mut self, value: &Value<'_>) -> Result<()> {
        self.seen.once(value.key.name, value.name.span())?;
        let limit: u32 = value.number()?;
        match value.key.name {
            "nesting" => self.options.limits.nesting = limit,
            "nfa_states" => self.options.limits.nfa_states = limit,
            "dfa_states" => self.options.limits.dfa_states = limit,
            "mode_depth" => {
                let too_deep = |_| {
                    let help = "write `mode_depth = 65_535`, which is the most";
                    with_help(value.name.span(), "this many modes can't be pushed", help)
                };
                self.options.mode_depth = Some(limit.try_into().map_err(too_deep)?);
            }
            _ => self.options.code_size = Some(limit),
        }
        Ok(())
    }
}
