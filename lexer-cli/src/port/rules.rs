//! The rules of an enum, as logos reads them.

use std::collections::BTreeMap;

use lexer_core::Pattern;
use proc_macro2::Delimiter;
use syn::Lit;

use crate::rust::enums::Enum;
use crate::rust::trees::{Tree, split, starts_with};

pub struct Rule<'t> {
    pub literal: &'t Tree,
    /// What stands in its parentheses, the literal first. A bare `skip "…"` has none.
    pub arguments: Option<&'t [Tree]>,
    pub is_token: bool,
    pub is_skip: bool,
    pub is_bytes: bool,
    /// As a regex with its subpatterns written out.
    pub regex: String,
}

impl<'t> Rule<'t> {
    pub fn argument(&self, key: &str) -> Option<&'t [Tree]> {
        split(self.arguments?).find(|part| part.len() > 1 && part[0].is(key))
    }

    /// The `case` or `ascii_case` in its `ignore(…)`.
    pub fn ignored(&self) -> Option<&'t Tree> {
        self.argument("ignore")?[1].children.first()
    }

    pub fn pattern(&self) -> Pattern {
        let regex = format!("{}{}", if self.ignored().is_some() { "(?i)" } else { "" }, self.regex);
        if self.is_bytes { regex.as_bytes().into() } else { regex.into() }
    }
}

/// The keys of every `#[logos(…)]` on the enum.
pub fn keys<'t>(item: &Enum<'t>) -> Vec<&'t [Tree]> {
    item.attributes.iter().filter_map(|it| it.arguments_of("logos")).flat_map(split).collect()
}

/// Those whose pattern is a literal, and not a macro's argument.
pub fn read<'t>(item: &Enum<'t>) -> Vec<Rule<'t>> {
    let mut subpatterns = BTreeMap::new();
    let mut found = Vec::new();
    for key in keys(item) {
        match key {
            [_, name, _, literal] if starts_with(key, &["subpattern"]) => {
                let regex = text(literal, false).map(|(text, _)| expand(text, &subpatterns));
                subpatterns.extend(regex.map(|regex| (name.text.as_str(), regex)));
            }
            [skip, group] if skip.is("skip") && group.is_in(Delimiter::Parenthesis) => {
                found.push((group.children.first(), Some(&group.children[..]), "skip"));
            }
            [skip, literal] if skip.is("skip") => found.push((Some(literal), None, "skip")),
            _ => {}
        }
    }
    for attribute in item.variants.iter().flat_map(|it| &it.attributes).filter(|it| it.is_rule()) {
        let arguments = &attribute.trees[1].children[..];
        found.push((arguments.first(), Some(arguments), attribute.trees[0].text.as_str()));
    }
    let rule = |(literal, arguments, kind): (Option<&'t Tree>, _, &str)| {
        let (literal, is_token) = (literal?, kind == "token");
        let (text, is_bytes) = text(literal, is_token)?;
        let regex = if is_token { text } else { expand(text, &subpatterns) };
        Some(Rule { literal, arguments, is_token, is_skip: kind == "skip", is_bytes, regex })
    };
    found.into_iter().filter_map(rule).collect()
}

/// A literal as a regex, and whether it is a byte string.
fn text(literal: &Tree, is_token: bool) -> Option<(String, bool)> {
    let quote = |text: String| if is_token { regex_syntax::escape(&text) } else { text };
    let byte = |byte: u8| match byte {
        ..0x80 => quote(char::from(byte).to_string()),
        _ => format!("\\x{byte:02X}"),
    };
    match literal.literal()? {
        Lit::Str(text) => Some((quote(text.value()), false)),
        Lit::ByteStr(bytes) => Some((bytes.value().into_iter().map(byte).collect(), true)),
        _ => None,
    }
}

fn expand(regex: String, subpatterns: &BTreeMap<&str, String>) -> String {
    subpatterns.iter().fold(regex, |regex, (name, body)| {
        regex.replace(&format!("(?&{name})"), &format!("(?:{body})"))
    })
}
