//! What an expansion holds, and how it reads.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

const ARCHITECTURE: &str = include_str!("../../docs/architecture.md");

/// Between them, these take every path of the printer.
const GRAMMARS: [&str; 4] = [
    r#"#[lexer(skip r"\s+", skip r"(?s)/\*.*?\*/")]
    enum Token<'s> {
        #[token("ask", ignore(case))] #[token("if")] #[token("reinterpret_cast")] Keyword,
        #[token("group by")] #[token("order by")] #[token("not in")] Phrase,
        #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")] Name(&'s str),
        #[regex(r"[0-9]+\.(?!\.)|\d+\b", |lex| lex.slice().len())] Number(usize),
        #[token("/")] Slash,
        #[token("'", push = Text)] #[token("'", mode = Text, pop)] Quote,
    }"#,
    r#"#[lexer(utf8 = false)] enum Token { #[regex(r"\w+")] Word, #[regex(r"[^\w]")] Other }"#,
    r#"enum Token { #[regex("[01]*1[01]{8}")] Frame }"#,
    r#"enum Token<'s> {
        #[regex(r"(?<key>[a-z]+)=(?<value>[0-9]+)(:(?<unit>[a-z]+))?")]
        Setting { key: &'s str, value: u8, unit: Option<&'s str> },
        #[regex(r"\[(?<level>=*)\[(?<0>(?s:.*?))\]\k<level>\]")] Long(&'s str),
    }"#,
];

fn expand(source: &str) -> TokenStream {
    let expansion = lexer_codegen::expand(source.parse().unwrap());
    assert!(!expansion.to_string().contains("compile_error"), "{expansion}");
    expansion
}

/// A `static`, a constant that is no single number, flag or choice, or an array of more than a few items.
fn holds_table(tokens: TokenStream) -> bool {
    let trees: Vec<_> = tokens.into_iter().collect();
    let text = |at: usize| trees.get(at).map(TokenTree::to_string).unwrap_or_default();
    trees.iter().enumerate().any(|(at, tree)| match tree {
        TokenTree::Ident(word) if word == "static" => text(at.wrapping_sub(1)) != "'",
        TokenTree::Ident(word) if word == "const" && text(at + 2) == ":" => {
            let end = (at..trees.len()).find(|&end| text(end) == "=").unwrap_or(at + 1);
            !["()", "bool", "u32", "usize", "Shape", "Body"].contains(&&*text(end - 1))
        }
        TokenTree::Group(group) => {
            let inner: Vec<_> = group.stream().into_iter().map(|tree| tree.to_string()).collect();
            let length = match &inner[..] {
                [.., mark, length] if mark == ";" => length.parse().unwrap_or(usize::MAX),
                _ => 1 + inner.iter().filter(|tree| *tree == ",").count(),
            };
            let is_array = group.delimiter() == Delimiter::Bracket && length > 4;
            is_array || holds_table(group.stream())
        }
        _ => false,
    })
}

#[test]
fn no_expansion_holds_a_table() {
    for source in GRAMMARS {
        assert!(!holds_table(expand(source)), "{source}");
    }
    for table in [
        "static NEXT: u8 = 0;",
        "const NEXT: &[u8] = b\"abc\";",
        "fn f(i: usize) -> u8 { [1, 2, 3, 5, 8][i] }",
        "fn f() { let seen = [0; 256]; }",
    ] {
        assert!(holds_table(table.parse().unwrap()), "{table}");
    }
}

/// Debug assertions can be off where nothing is optimised, as in a build script under `--release`.
#[test]
fn no_expansion_depends_on_the_profile() {
    for source in GRAMMARS {
        assert!(!expand(source).to_string().contains("cfg"), "{source}");
    }
}

#[test]
fn an_expansion_leaves_out_what_its_grammar_does_not_use() {
    let plain =
        expand(r#"enum Token { #[regex("[a-z]+")] Word, #[token(",")] Comma }"#).to_string();
    let all = GRAMMARS.map(|source| expand(source).to_string()).concat();
    for part in [
        "fn __act",
        "'by_steps",
        "'cold",
        "'mismatch",
        "mut mark",
        "look_up",
        "classify",
        "fn test",
    ] {
        assert!(all.contains(part) && !plain.contains(part), "{part}");
    }
}

#[test]
fn the_architecture_page_shows_a_real_expansion() {
    let blocks: Vec<_> = ARCHITECTURE.split("```").skip(1).step_by(2).collect();
    let grammar = blocks.iter().position(|block| block.contains("#[derive(")).unwrap();
    let (_, source) = blocks[grammar].split_once('\n').unwrap();
    let (_, shown) = blocks[grammar + 1].split_once('\n').unwrap();

    let printed = prettyplease::unparse(&syn::parse2(expand(source)).unwrap());
    let start = printed.find("            fn scan").or(printed.find("fn scan")).unwrap();
    let indentation = printed[start..].len() - printed[start..].trim_start().len();
    let end = format!("\n{:indentation$}}}\n", "");
    let scan = &printed[start..start + printed[start..].find(&end).unwrap() + end.len()];
    let scan: String = scan.lines().map(|line| format!("{}\n", &line[indentation..])).collect();
    let bare = |code: &str| code.replace(|c: char| c.is_whitespace() || c == ',', "");
    assert!(bare(shown) == bare(&scan), "the page should show\n{scan}");
}
