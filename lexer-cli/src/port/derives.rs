//! The attributes of each enum, where logos meant something else by them.

use regex_syntax::hir::{Hir, HirKind};

use super::edits::{Edits, line_break};
use super::manifest::Version;
use super::pieces::Piece;
use super::rules::{self, Rule};
use super::survey::Survey;
use super::{case, priorities};
use crate::rust::enums::{self, Attribute, Enum};
use crate::rust::trees::{Tree, extent, starts_with};

pub fn rewrite(piece: &Piece<'_>, survey: &Survey, edits: &mut Edits) {
    for item in enums::find(&piece.trees) {
        let Some(derive) = item.derive().filter(|it| !it.derives(&["Lexer", "Lex"])) else {
            continue;
        };
        let (rules, keys) = (rules::read(&item), rules::keys(&item));
        let key = |name: &str| keys.iter().copied().find(|key| starts_with(key, &[name, "="]));

        if let Some(name) = survey.renamed.as_ref().filter(|_| key("crate").is_none()) {
            add_key(piece, derive, &format!("crate = ::{name}"), edits);
        }
        match key("source") {
            Some(source) => replace_source(&piece.code, source, edits),
            // Up to 0.15, one byte string made a lexer of bytes.
            None if survey.version < Version::V16 && rules.iter().any(|rule| rule.is_bytes) => {
                add_key(piece, derive, "utf8 = false", edits);
            }
            None => {}
        }
        replace_error(&item, edits);
        for rule in &rules {
            case::rewrite(rule, &piece.code, edits);
            note_differences(rule, edits);
        }
        if survey.version < Version::V14 {
            priorities::rewrite(&rules, edits);
        }
    }
}

/// Adds a key after the derive, under the same `cfg_attr`.
fn add_key(piece: &Piece<'_>, derive: &Attribute<'_>, key: &str, edits: &mut Edits) {
    if !derive.conditions.is_empty() {
        return edits.insert(extent(derive.trees).end, format!(", lexer({key})"));
    }
    let whole = extent(derive.whole);
    let line = piece.code[..whole.start].rfind('\n').map_or(0, |at| at + 1);
    let before = match piece.code[line..whole.start].trim().is_empty() {
        true => {
            format!("{}{}", line_break(&piece.written[line..]), &piece.written[line..whole.start])
        }
        false => " ".to_owned(),
    };
    edits.insert(whole.end, format!("{before}#[lexer({key})]"));
}

fn replace_source(code: &str, key: &[Tree], edits: &mut Edits) {
    let range = extent(key);
    let written = code[key[1].range.end..range.end].replace([' ', '(', ')'], "");
    match written.as_str() {
        "[u8]" => edits.replace(&range, "utf8 = false"),
        "str" => edits.replace(&range, "utf8 = true"),
        // The derive says what to do about it.
        _ => {}
    }
}

fn replace_error(item: &Enum<'_>, edits: &mut Edits) {
    for attribute in item.variants.iter().flat_map(|variant| &variant.attributes) {
        if let [word] = attribute.trees {
            if word.is("error") {
                edits.replace(&word.range, "lexer(on_error)");
            }
        }
    }
}

fn note_differences(rule: &Rule<'_>, edits: &mut Edits) {
    let at = rule.literal.range.start;
    let parser =
        &mut regex_syntax::ParserBuilder::new().utf8(false).unicode(!rule.is_bytes).build();
    if parser.parse(&rule.regex).is_ok_and(|hir| is_lazy(&hir)) {
        edits.note(
            at,
            "a lazy repeat now stops as early as it can; drop its `?` to keep the longest match",
        );
    }
    if rule.is_skip && rule.ignored().is_some() {
        edits.note(at, "`ignore(case)` now holds for a skip too; remove it to keep what logos did");
    }
}

fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repeat) if !repeat.greedy)
        || hir.kind().subs().iter().any(is_lazy)
}
