//! `ignore(ascii_case)`, which logos had up to 0.15.
//!
//! `ignore(case)` folds by Unicode, so `k` would match the Kelvin sign too. A rule gets the first of
//! three forms that matches exactly what it did: `ignore(case)`, the same on a byte string, or both
//! cases written out.

use std::convert::Infallible;

use lexer_core::{Grammar, Pattern};
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{Class, HirKind};

use super::edits::Edits;
use super::rules::Rule;
use crate::rust::trees::{Tree, extent};

pub fn rewrite(rule: &Rule<'_>, code: &str, edits: &mut Edits) {
    let Some(flag) = rule.ignored().filter(|flag| flag.is("ascii_case")) else { return };
    edits.replace(&flag.range, "case");
    if rule.is_bytes {
        return;
    }
    // The derive will report a pattern that doesn't parse.
    let Some(exact) = in_both_cases(&rule.regex) else { return };
    let is_exact = |other: Pattern| {
        Grammar::new().compare(exact.as_str(), other).is_ok_and(|it| it.is_equivalent())
    };
    let written = &code[rule.literal.range.clone()];
    if is_exact(rule.pattern()) {
    } else if rule.is_token {
        edits.replace(&rule.literal.range, byte_string(rule.literal));
    } else if is_plain_ascii(written) && is_exact(format!("(?i){}", rule.regex).as_bytes().into()) {
        edits.insert(rule.literal.range.start, "b");
    } else {
        edits.replace(&rule.literal.range, raw_string(&exact));
        let (arguments, ignore) = (rule.arguments.unwrap_or_default(), rule.argument("ignore"));
        let Some(ignore) = ignore.map(extent) else { return };
        let comma = arguments.iter().rfind(|tree| tree.range.end <= ignore.start);
        edits.replace(&(comma.map_or(ignore.start, |it| it.range.start)..ignore.end), "");
    }
}

/// Whether a `b` before it makes a byte string of the same meaning.
fn is_plain_ascii(literal: &str) -> bool {
    literal.is_ascii() && !literal.contains("\\u") && !literal.contains("(?&")
}

fn byte_string(literal: &Tree) -> String {
    let text = match literal.literal() {
        Some(syn::Lit::Str(text)) => text.value(),
        _ => String::new(),
    };
    proc_macro2::Literal::byte_string(text.as_bytes()).to_string()
}

fn raw_string(text: &str) -> String {
    if text.contains(char::is_control) {
        return format!("{text:?}");
    }
    let mut fence = String::new();
    while text.contains(&format!("\"{fence}")) {
        fence.push('#');
    }
    format!("r{fence}\"{text}\"{fence}")
}

/// The regex with each letter and class joined by the other case of its ASCII letters.
fn in_both_cases(regex: &str) -> Option<String> {
    let ast = ast::parse::Parser::new().parse(regex).ok()?;
    let Ok(mut edits) = ast::visit(&ast, Folder { regex, edits: Edits::default() });
    Some(edits.apply(regex))
}

struct Folder<'a> {
    regex: &'a str,
    edits: Edits,
}

impl ast::Visitor for Folder<'_> {
    type Output = Edits;
    type Err = Infallible;

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        if !matches!(ast, Ast::Literal(_) | Ast::ClassBracketed(_) | Ast::ClassUnicode(_)) {
            return Ok(());
        }
        let range = ast.span().start.offset..ast.span().end.offset;
        let written = &self.regex[range.clone()];
        let Ok(hir) = regex_syntax::parse(written) else { return Ok(()) };
        let has = |letter: u8| match hir.kind() {
            HirKind::Literal(literal) => *literal.0 == [letter],
            HirKind::Class(Class::Unicode(class)) => {
                class.iter().any(|range| (range.start()..=range.end()).contains(&letter.into()))
            }
            _ => false,
        };
        let letters = (b'A'..=b'Z').chain(b'a'..=b'z');
        let missing = Vec::from_iter(letters.filter(|&letter| !has(letter) && has(letter ^ 0x20)));
        let mut others = String::new();
        for run in missing.chunk_by(|a, b| a + 1 == *b) {
            others.push(run[0].into());
            if let [_, .., last] = *run {
                others.extend(['-', last.into()]);
            }
        }
        if !others.is_empty() {
            self.edits.replace(&range, format!("[{written}{others}]"));
        }
        Ok(())
    }

    fn finish(self) -> Result<Edits, Infallible> {
        Ok(self.edits)
    }
}
