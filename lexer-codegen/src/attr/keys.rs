//! The keys that each place takes, and what to say about any other.

use proc_macro2::Ident;
use syn::Result;
use syn::parse::ParseStream;

use super::arguments::{Key, Value, at_end, key};
use crate::diagnostics::{Diagnostics, resembling, with_help};

const ON_ENUM: &[Key] = &[
    key("skip", "skip \"pattern\""),
    key("subpattern", "subpattern name = \"pattern\""),
    key("extras", "extras = Type"),
    key("error", "error = Type"),
    key("utf8", "utf8 = false"),
    key("crate", "crate = path::to::lexer_kit"),
    key("lifetime", "lifetime = 's"),
    key("type", "type T = Type"),
    key("tie_break", "tie_break = first"),
    key("matching", "matching = first"),
    key("ignore", "ignore(case)"),
    key("mode", "mode(Name, inherit = Main)"),
    key("layout", "layout(newline = Newline, indent = Indent, dedent = Dedent)"),
    key("limits", "limits(dfa_states = 100_000)"),
    key("mode_type", "mode_type = Name"),
    key("entry_modes", "entry_modes(Mode)"),
    key("display", "display"),
    key("export_dir", "export_dir = \"path\""),
    key("__profile", "__profile = Type"),
    key("__split", "__split"),
    key("__stepped", "__stepped"),
    key("__unguarded", "__unguarded"),
];

const ON_VARIANT: &[Key] = &[
    key("name", "name = \"identifier\""),
    key("eof", "eof"),
    key("after", "after(Variant)"),
    key("not_after", "not_after(Variant)"),
    key("trivia", "trivia"),
    key("on_error", "on_error"),
    key("fallback", "fallback"),
    key("mode", "mode = Name"),
];

const IN_RULE: &[Key] = &[
    key("priority", "priority = 3"),
    key("callback", "callback = function"),
    key("ignore", "ignore(case)"),
    key("allow_greedy", "allow_greedy = true"),
    key("allow_unreachable", "allow_unreachable = true"),
    key("mode", "mode = Name"),
    key("push", "push = Mode"),
    key("goto", "goto = Mode"),
    key("pop", "pop"),
    key("more", "more"),
    key("after", "after(Variant)"),
    key("not_after", "not_after(Variant)"),
    key("when", "when = |extras| extras.is_on"),
];

const IN_MODE: &[Key] = &[
    key("inherit", "inherit = Main"),
    key("may_end", "may_end"),
    key("otherwise", "otherwise = pop"),
];

const IN_LAYOUT: &[Key] = &[
    key("newline", "newline = Newline"),
    key("indent", "indent = Indent"),
    key("dedent", "dedent = Dedent"),
];

const IN_LIMITS: &[Key] = &[
    key("nesting", "nesting = 500"),
    key("nfa_states", "nfa_states = 400_000"),
    key("dfa_states", "dfa_states = 100_000"),
    key("code_size", "code_size = 200_000"),
    key("mode_depth", "mode_depth = 1000"),
];

#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Enum,
    Variant,
    Rule,
    Limits,
    Mode,
    Layout,
}

impl Place {
    fn keys(self) -> &'static [Key] {
        match self {
            Self::Enum => ON_ENUM,
            Self::Variant => ON_VARIANT,
            Self::Rule => IN_RULE,
            Self::Limits => IN_LIMITS,
            Self::Mode => IN_MODE,
            Self::Layout => IN_LAYOUT,
        }
    }

    fn find(self, name: &str) -> Option<Key> {
        self.keys().iter().copied().find(|key| key.name == name)
    }

    fn documented(self) -> impl Iterator<Item = &'static str> {
        self.keys().iter().map(|key| key.name).filter(|name| !name.starts_with('_'))
    }

    /// Whether `name` is a key of this place or a slip for one.
    pub fn suggests(self, name: &Ident) -> bool {
        resembling(&name.to_string(), self.documented()).is_some()
    }

    /// Hands the value after `name` to `read`. A misspelt key is reported and then read as the one
    /// it resembles, so that its absence causes no further errors.
    pub fn read(
        self,
        name: &Ident,
        input: ParseStream<'_>,
        diagnostics: &mut Diagnostics,
        read: impl FnOnce(&Value<'_>, &mut Diagnostics) -> Result<()>,
    ) -> Result<()> {
        let written = name.to_string();
        if let Some(key) = self.find(&written) {
            return read(&Value::new(input, key, name), diagnostics);
        }
        if let Some(help) = self.where_to_move(&written) {
            return Err(with_help(name.span(), format!("`{name}` can't stand here"), help));
        }
        let unknown = |help| with_help(name.span(), format!("unknown key `{name}`"), help);
        let Some(key) = resembling(&written, self.documented()).and_then(|name| self.find(name))
        else {
            let known: Vec<_> = self.documented().map(|name| format!("`{name}`")).collect();
            return Err(unknown(format!("the keys here are {}", known.join(", "))));
        };
        let error = unknown(match key {
            Key { name, example } if name == example => format!("did you mean `{name}`?"),
            Key { name, example } => format!("did you mean `{name}`, as in `{example}`?"),
        });
        let mut further = Diagnostics::default();
        let is_read = read(&Value::new(input, key, name), &mut further).is_ok();
        if !is_read || further.has_errors() || !at_end(input) {
            return Err(error);
        }
        diagnostics.push(error);
        Ok(())
    }

    /// The advice for a key of another place.
    fn where_to_move(self, name: &str) -> Option<String> {
        let places =
            [Self::Rule, Self::Enum, Self::Variant, Self::Limits, Self::Mode, Self::Layout];
        let (home, Key { example, .. }) =
            places.into_iter().find_map(|place| Some((place, place.find(name)?)))?;
        Some(match home {
            Self::Enum => format!("it belongs on the enum: `#[lexer({example})]`"),
            Self::Variant => format!("it belongs on a variant, by itself: `#[lexer({example})]`"),
            Self::Rule if self == Self::Enum => {
                format!("it belongs inside a rule: `skip(\"pattern\", {example})`")
            }
            Self::Rule => format!("it belongs inside a rule: `#[regex(\"pattern\", {example})]`"),
            Self::Mode => format!(
                "it belongs in a mode's declaration on the enum: `#[lexer(mode(Name, {example}))]`"
            ),
            Self::Layout => {
                format!("it belongs in the enum's layout: `#[lexer(layout({example}, …))]`")
            }
            Self::Limits => {
                format!("it is one of the enum's limits: `#[lexer(limits({example}))]`")
            }
        })
    }
}
