//! The examples that lex their argument.

use crate::program::{Run, example};

fn run(name: &str, source: &str) -> Run {
    Run::of(example(name).arg(source), b"")
}

fn tokens(name: &str, source: &str) -> String {
    run(name, source).success().trim_end().replace('\n', " ")
}

#[test]
fn each_lexes_its_own_sample() {
    for (name, last) in [("interpolation", "CloseQuote"), ("indentation", "End"), ("pascal", "Dot")]
    {
        let output = Run::of(&mut example(name), b"").success();
        assert!(output.lines().last().unwrap().starts_with(last), "{output}");
    }
}

#[test]
fn interpolation_nests_strings_blocks_and_comments() {
    assert_eq!(
        tokens("interpolation", r#""/* ${ {"$"} /* " /* } */ **/ }\$" x"#),
        concat!(
            r#"OpenQuote "\"" Text "/* " OpenHole "${" OpenBlock "{" OpenQuote "\"" Text "$" "#,
            r#"CloseQuote "\"" Close "}" Close "}" Escape "\\$" CloseQuote "\"" Name "x""#
        )
    );
}

#[test]
fn interpolation_reports_what_is_unbalanced_once() {
    let error = |source| run("interpolation", source).failure(1);
    assert_eq!(error("a /* /* */"), "1:3: the input ends before everything is closed\n");
    assert_eq!(error("x \"a ${\"b"), "1:3: the input ends before everything is closed\n");
    assert_eq!(error("a }"), "1:3: there is nothing to close\n");
}

#[test]
fn indentation_opens_and_closes_blocks() {
    let expected = concat!(
        r#"Name("a") Newline Indent Name("b") Newline Indent Name("c") Newline "#,
        r#"Dedent Dedent Name("d") Newline Indent Name("e") Newline Dedent End"#
    );
    let source = "\na\n  b\n\n # note\n  \tc\nd\n    e";
    for source in [source, &format!("{source}\n  \n"), &source.replace('\n', "\r\n")] {
        assert_eq!(tokens("indentation", source), expected, "{source:?}");
    }
}

#[test]
fn indentation_ignores_joined_lines() {
    assert_eq!(
        tokens("indentation", "[\n   a\n ] \\\n  b"),
        r#"Symbol("[") Name("a") Symbol("]") Name("b") Newline End"#
    );
}

#[test]
fn indentation_must_match_an_open_block() {
    let error = |source| run("indentation", source).failure(1);
    assert_eq!(error("a\n    b\n  c"), "3:3: the indentation matches no open block\n");
    assert_eq!(error("a\n\tb\n        c"), "3:9: the indentation matches no open block\n");
    assert_eq!(error("a\nb (c [\n"), "2:3: the input ends before everything is closed\n");
}

#[test]
fn pascal_ignores_case_and_interns_names() {
    assert_eq!(
        tokens("pascal", "IF Rate {a} tHeN (* b *) iffy := RATE (**)"),
        "If Identifier(0: Rate) Then Identifier(1: iffy) Assign Identifier(0: Rate)"
    );
}

#[test]
fn pascal_tells_reals_from_ranges() {
    assert_eq!(
        tokens("pascal", "1.26E-5 1..5 2e3 'it''s' ''"),
        r#"Real(1.26e-5) Integer(1) Range Integer(5) Real(2000.0) String("it's") String("")"#
    );
}

#[test]
fn pascal_reports_bad_tokens_and_goes_on() {
    assert_eq!(
        run("pascal", "1E999 ?\n(* open").failure(1),
        "1:1: invalid token\n1:7: unexpected text\n2:1: invalid token\n"
    );
}
