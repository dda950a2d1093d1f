//! `draw`, `stages`, `compare` and `expand` on an enum. The tests of `inspect` cover rules.

use crate::program::{Folder, assert_has};

const LEXER: &str = r#"#[derive(Lexer)]
#[lexer(subpattern letter = "a|b")]
enum Token {
    #[regex("(?&letter)*abb")] Match,
}"#;

#[test]
fn an_enum_has_the_stages_of_its_pattern() {
    let folder = Folder::of_lexer(LEXER);
    for stage in ["subsets", "minimal", "table-filling", "followpos", "direct"] {
        for format in ["table", "dot", "mermaid"] {
            let shown = |of| folder.run(&["stages", of, "-s", stage, "--format", format]).success();
            assert_eq!(shown("token.rs"), shown("(a|b)*abb"));
        }
    }
    let drawn = folder.run(&["draw", "token.rs", "--format", "table"]).success();
    assert_eq!(drawn, folder.run(&["stages", "(a|b)*abb"]).success());
}

#[test]
fn compare_takes_no_file_for_a_pattern() {
    let folder = Folder::of_lexer(LEXER);
    let refused = folder.run(&["compare", "token.rs", "token.rs"]).messages(2);
    assert_has(&refused, &["takes two patterns", "`(token.rs)`"]);
    let compared = folder.run(&["compare", "(token.rs)", r"token[^\n]rs"]).success();
    assert!(compared.starts_with("equivalent"));
    let compared = folder.run(&["compare", "-f", "token.rs", "(?&letter)", "[ab]"]).success();
    assert!(compared.starts_with("equivalent"));
}

#[test]
fn compare_draws_both_patterns_on_request() {
    let folder = Folder::with(&[]);
    for (format, comment) in [("table", ""), ("dot", "// "), ("mermaid", "%% ")] {
        let drawn = |rule| folder.run(&["stages", rule, "--format", format]).stdout;
        let (first, second) = (drawn("first = (ab)*"), drawn("second = (ab)*(ab)?"));
        assert_eq!(
            folder.run(&["compare", "(ab)*", "(ab)*(ab)?", "--format", format]).success(),
            format!("{comment}equivalent\n{comment}both: \"\"\n\n{first}\n{second}")
        );
    }
}

#[test]
fn a_text_in_the_lexers_place_is_called_neither() {
    let folder = Folder::with(&[("token.rs", LEXER), ("input.txt", "abb")]);
    let said = folder.run(&["tokens", "input.txt", "token.rs"]).messages(2);
    assert_has(&said, &["input.txt:1:", "neither a Rust file nor a file of rules"]);
}

#[test]
fn expand_prints_the_derives_code() {
    let printed = Folder::of_lexer(LEXER).run(&["expand", "token.rs"]).success();
    let expansion = lexer_codegen::report(&syn::parse_str(LEXER).unwrap()).expansion;
    assert_eq!(printed, prettyplease::unparse(&syn::parse2(expansion).unwrap()));
    assert_has(&printed, &["impl Token {\n"]);
}
