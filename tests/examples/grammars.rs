//! The corners of `tokenize`'s grammars, in model-written cases.

use crate::program::{fields, piped};

/// Checks the tokens, written as `Kind text` with ` · ` between them.
#[track_caller]
pub fn check(language: &str, source: &str, expected: &str) {
    let output = piped(language, source).success();
    let tokens: Vec<_> = fields(&output).map(|[_, kind, text]| format!("{kind} {text}")).collect();
    assert_eq!(tokens.join(" · "), expected);
}

/// Checks that each word is one token of `kind`.
#[track_caller]
pub fn each(language: &str, kind: &str, words: &str) {
    let tokens: Vec<_> = words.split(' ').map(|word| format!("{kind} {word}")).collect();
    check(language, words, &tokens.join(" · "));
}

#[track_caller]
fn unclosed(language: &str, text: &str) {
    assert_eq!(
        piped(language, format!("a {text}")).failure(1),
        format!("<stdin>:1:3: the input ends before everything is closed: {text}\n")
    );
}

#[track_caller]
pub fn unfinished(language: &str, text: &str) {
    assert_eq!(
        piped(language, format!("a {text}")).failure(1),
        format!("<stdin>:1:3: the input ends inside a token: {text}\n")
    );
}

#[test]
fn c_words_and_literals() {
    each("c", "Keyword", "if do _Bool static_assert typeof_unqual");
    each("c", "Identifier", r"iffy If u8 L $a größe \u00e9t");
    each("c", "Integer", "0 017 0xFFu 0b1'0 1'000ULL 1llu 3wb");
    each("c", "Float", "1. .5f 1e-3L 09.5 0x1.8p+1 0x.1P0 1.0df");
    each("c", "PreprocessingNumber", "10.12.1 09 1lul 0xE+1 2d");
    each("c", "Character", r#"'a' L'\'' u8'"' '\x7f' 'ab'"#);
    each("c", "String", r#""" u8"a\"/*" U"\\""#);
    each("c", "Punctuator", "... -> <<= >>= != && ++ :: <% :> ~");
    check("c", "a+++b", "Identifier a · Punctuator ++ · Punctuator + · Identifier b");
}

#[test]
fn c_directives() {
    check(
        "c",
        " # include <a/*b.h> // c\n<",
        "Directive # include · HeaderName <a/*b.h> · Punctuator <",
    );
    check("c", r#"#include "dir\""#, r#"Directive #include · HeaderName "dir\""#);
    check("c", "#include H", "Directive #include · Identifier H");
    check("c", "#error don't\nx", "Directive #error · Message don't · Identifier x");
    check(
        "c",
        "#define S \\\r\n#error /*\n*/ ##\r\n#\n#endif",
        "Directive #define · Identifier S · Punctuator # · Identifier error · Punctuator ## · \
         Directive # · Directive #endif",
    );
}

#[test]
fn c_comments_and_joined_lines() {
    check("c", "/* /* **/ a /*/ */ // b \\\n c\nd", "Identifier a · Identifier d");
    check("c", "\"a\\\r\nb\"", r#"String "a\\nb""#);
    unclosed("c", "/* b *");
}

#[test]
fn json_is_strict() {
    each("json", "Number", "0 -0 10.5 1e9 -2.5E-3");
    each("json", "String", r#""" "é\u00e9\"\\" "\/""#);
    for bad in ["01", "1.", "+1", ".5", "NaN", "nullable", r#""\x""#, r#""\u12""#] {
        let run = piped("json", format!("[{bad}]"));
        assert_eq!(run.stdout.lines().count(), 2, "{bad}");
        assert_eq!(run.failure(1), format!("<stdin>:1:2: invalid token: {bad}\n"));
    }
}

#[test]
fn rust_words_and_comments() {
    each("rust", "Keyword", "_ as Self gen yield");
    each("rust", "Identifier", "_a r#as r b union");
    each("rust", "Punctuation", "..= ... >>= -> => :: && $");
    each("rust", "DocComment", "/*!*/ /**a/**/*/ ///");
    check("rust", "#!/bin/sh 'x\n/**/ /***/ /* /** */ */ //// a", "");
    check("rust", "#![", "Punctuation # · Punctuation ! · Delimiter [");
    unclosed("rust", "/* /* */");
    unfinished("rust", "r##\"b\"#");
}

#[test]
fn sql_words_and_literals() {
    each("sql", "Keyword", "select SELECT SeLeCt current_date");
    each("sql", "Identifier", "selected a$1 größe ſelect e");
    each("sql", "QuotedIdentifier", r#""a""b" U&"\0041""#);
    each("sql", "Integer", "1_000 0xFF 0o17 0b1");
    each("sql", "Decimal", "1. .5 1.e3 2E-1");
    each("sql", "String", r"'it''s' '\' E'\'''' x'1F' $$'$$ $a$$$b$A$$a$");
    each("sql", "Parameter", "$1 $23");
    check("sql", "1..5", "Integer 1 · Punctuation .. · Integer 5");
    check("sql", "/* /* */ ' */ \\c shop", r"MetaCommand \c shop");
    unclosed("sql", "/* /* */");
    unfinished("sql", "$a$ b $$");
}

#[test]
fn sql_operators_stop_at_comments_and_signs() {
    each("sql", "Operator", "/ - <> ->> @- ~~* |/ <-> #- // /@");
    check("sql", "<-+1", "Operator < · Operator - · Operator + · Integer 1");
    check("sql", "=-/*+ a */@--b", "Operator = · Operator - · Operator @");
}
