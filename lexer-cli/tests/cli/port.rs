//! What `port` makes of Rust files, and what it refuses to touch.

use std::process::Command;

use crate::program::{Folder, assert_has, checkout};

// These are what `port` writes, so that their own tests show that it builds and lexes as before.
#[rustfmt::skip]
#[path = "../ported/0_12.rs"]
mod from_0_12;
#[rustfmt::skip]
#[path = "../ported/0_15.rs"]
mod from_0_15;
#[rustfmt::skip]
#[path = "../ported/0_16.rs"]
mod from_0_16;

fn package(version: &str, source: &str) -> Folder {
    let manifest = format!("[dependencies]\nlogos = \"{version}\"\n");
    Folder::with(&[("Cargo.toml", &manifest), ("src/lib.rs", source)])
}

#[track_caller]
fn assert_ports(version: &str, before: &str, after: &str) {
    for (mark, line_end) in [("", "\n"), ("\u{FEFF}", "\r\n")] {
        let saved = |text: &str| format!("{mark}{}", text.replace('\n', line_end));
        let folder = package(version, &saved(before));
        let said = folder.run(&["port", "."]).messages(0);
        assert!(!said.contains("by hand"), "{said}");
        assert_eq!(folder.read("src/lib.rs"), saved(after));
        let again = folder.run(&["port", "."]);
        assert_eq!(
            (again.status, again.stdout, folder.read("src/lib.rs")),
            (0, String::new(), saved(after))
        );
    }
}

#[test]
fn each_version_becomes_code_that_builds() {
    for version in ["0.12", "0.15", "0.16"] {
        let stem = checkout().join("lexer-cli/tests/ported").join(version.replace('.', "_"));
        let read = |extension| std::fs::read_to_string(stem.with_extension(extension)).unwrap();
        assert_ports(version, &read("before"), &read("rs"));
    }
}

#[test]
fn imports_of_every_shape_are_followed() {
    let cases = [
        (
            "#[cfg(feature = \"logos\")]\nuse logos::Span;",
            "#[cfg(feature = \"logos\")]\nuse lexer_kit::Span;",
        ),
        (
            "use {a::logos, logos::{self as lg}};\ntype A = lg::Logos;",
            "use {a::logos, lexer_kit::{self as lg}};\ntype A = lg::Lex;",
        ),
        ("pub use logos::Logos;", "pub use lexer_kit::Lex as Logos;"),
        ("use logos::Logos as L;", "use lexer_kit::Lex as L;"),
        ("use a;\nuse logos::Logos as _;\nuse b;", "use a;\nuse b;"),
        ("use logos::Logos;\n\nuse b;", "use b;"),
        ("use a;\n\nuse logos::Logos;\n\nuse b;", "use a;\n\nuse b;"),
        ("use a;\nuse logos::Logos;\n\nuse b;", "use a;\n\nuse b;"),
        ("use logos::{Logos, Skip, Span};", "use lexer_kit::{Skip, Span};"),
        (
            "use logos::*;\n#[derive(Logos)] enum A {}",
            "use lexer_kit::*;\n#[derive(Lex)] enum A {}",
        ),
        (
            "#[macro_use] extern crate logos;\n#[derive(Logos)] enum Lex {}",
            "#[macro_use] extern crate lexer_kit;\n#[derive(lexer_kit::Lex)] enum Lex {}",
        ),
        (
            "extern crate logos;\ntype A = crate::logos::Span;",
            "extern crate lexer_kit as logos;\ntype A = crate::logos::Span;",
        ),
        (
            "mod logos;\nuse logos::A;\nfn f(_: logos::B, _: ::logos::Span) {}",
            "mod logos;\nuse logos::A;\nfn f(_: logos::B, _: ::lexer_kit::Span) {}",
        ),
        ("fn f<'a>(_: &'a ::logos::Span) {}", "fn f<'a>(_: &'a ::lexer_kit::Span) {}"),
    ];
    for (before, after) in cases {
        assert_ports("0.16", before, after);
    }
}

#[test]
fn doc_tests_are_ported_and_prose_is_not() {
    let doc = |name: &str, derive: &str, key: &str| {
        format!(
            "/// Uses logos::Logos.\n///\n/// ```\n/// # use {name}::{derive};\n/// #[derive({derive})]\n{key}/// enum É {{ #[token(b\"a\")] A }}\n/// ```\n///\n/// ```text\n/// logos::Span\n/// ```\nfn f() {{}}\n"
        )
    };
    assert_ports(
        "0.14",
        &doc("logos", "Logos", ""),
        &doc("lexer_kit", "Lex", "/// #[lexer(utf8 = false)]\n"),
    );
}

#[test]
fn a_skip_keeps_its_old_priority() {
    assert_ports(
        "0.13",
        "#[derive(logos::Logos)] #[logos(skip \"[#a]\")] enum A { #[regex(\"a|b\")] A, #[regex(\"[c-z]\")] B }",
        "#[derive(lexer_kit::Lex)] #[lexer(skip (\"[#a]\", priority = 1))] enum A { #[regex(\"a|b\")] A, #[regex(\"[c-z]\")] B }",
    );
}

#[test]
fn what_is_left_is_listed_with_its_line() {
    let folder = package(
        "0.15",
        r#"use logos::{Lexer, Logos};
impl<'s> Logos<'s> for Mine {}
impl logos::Source for Rope {}
impl<'s> Peek for Lexer<'s, Token> {
    fn peek(&self) {}
}
#[derive(Logos)]
#[logos(source = Rope)]
enum Token {
    #[regex("<.*?>")] Tag,
}
impl Token { fn lexer() {} }
use logos::internal::LexerInternal;
"#,
    );
    folder.write("src/parser.lalrpop", "grammar;\nuse logos::Span;\n");
    folder.write("src/broken.rs", "use logos::Span;\nfn f( {");
    let said = folder.run(&["port", "."]).messages(0).replace('\\', "/");
    let expected = [
        "src/lib.rs:2: a hand-written `impl Logos`",
        "src/lib.rs:3: a hand-written `impl Source`",
        "src/lib.rs:5: `Lexer` now has a `peek`",
        "src/lib.rs:8: unknown key `source`",
        "src/lib.rs:10: a lazy repeat",
        "src/lib.rs:12: the derive now defines `lexer`",
        "src/lib.rs:13: `logos::internal`",
        "src/parser.lalrpop:2: ",
        "src/broken.rs:2: this file is left as it is",
        "9 places",
    ];
    assert_has(&said, &expected);
}

#[test]
fn files_are_followed_out_of_their_package() {
    let (before, after) = ("use logos::Span;\n", "use lexer_kit::Span;\n");
    let root = r#"#[path = "../../shared/mod.rs"] mod shared;
        #[cfg_attr(unix, path = "../../../outside.rs")] mod outside;
        include!("../made/token.in");"#;
    let folder = Folder::with(&[
        ("all/Cargo.toml", "[workspace]\nmembers = [\"a\"]\n"),
        ("all/a/Cargo.toml", "[dependencies]\nlogos = \"0.16\"\n"),
        ("all/a/src/lib.rs", root),
        ("all/shared/mod.rs", "mod inner;"),
        ("outside.rs", before),
    ]);
    let mut followed = vec!["all/shared/inner.rs", "all/a/made/token.in"];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("../../real.rs", folder.0.join("all/a/src/link.rs")).unwrap();
        followed.push("all/real.rs");
    }
    followed.iter().for_each(|file| folder.write(file, before));
    let said = folder.run(&["port", "all"]).messages(0);
    assert_has(&said, &["outside.rs:1: this file lies outside", "1 place"]);
    assert!(followed.iter().all(|file| folder.read(file) == after));
    assert_eq!(folder.read("outside.rs"), before);
}

#[test]
fn a_lexer_of_0_12_that_is_handed_on_is_listed() {
    let source = r#"use logos::{Lexer, Logos};
        #[derive(Logos)] enum T { #[token("a")] A, #[error] Error }
        fn all(text: &str) -> impl Iterator<Item = T> + '_ { T::lexer(text) }
        fn boxed() { for token in Box::new(T::lexer("a")) {} }
        fn chained(tokens: &mut Vec<T>) { tokens.extend(T::lexer("a")); }
        fn parse(lexer: Lexer<T>) {}
        fn followed() { parse(T::lexer("a")) }"#;
    let said = package("0.12", source).run(&["port", "."]).messages(0);
    assert_has(&said, &["lib.rs:3: this lexer", "lib.rs:4: this lexer", "lib.rs:5: this lexer"]);
    assert_has(&said, &["3 places"]);
}

#[test]
fn a_dry_run_prints_a_diff_and_writes_nothing() {
    let folder = package("0.16", "use logos::Span;\n");
    let diff = folder.run(&["port", ".", "--dry-run"]).success();
    assert_has(
        &diff,
        &[
            "--- a/src/lib.rs\n+++ b/src/lib.rs\n@@ -1 +1 @@\n-use logos::Span;\n+use lexer_kit::Span;\n",
            "+lexer-kit = ",
        ],
    );
    assert_eq!(folder.read("src/lib.rs"), "use logos::Span;\n");
    assert!(folder.read("Cargo.toml").contains("logos") && !folder.0.join("target").exists());
}

#[test]
fn work_that_git_lacks_is_not_lost() {
    let plain = package("0.16", "use logos::Span;\n");
    assert_has(&plain.run(&["port", "."]).messages(0), &["before-port-1"]);
    assert_eq!(plain.read("target/before-port-1/src/lib.rs"), "use logos::Span;\n");

    let folder = package("0.16", "use logos::Span;\n");
    let git = |arguments: &str| {
        let identity = [
            "-c",
            "user.name=test",
            "-c",
            "user.email=test@example.com",
            "-c",
            "commit.gpgsign=false",
        ];
        let status = Command::new("git")
            .current_dir(&folder.0)
            .args(identity)
            .args(arguments.split(' '))
            .status();
        status.map(|status| assert!(status.success()))
    };
    if git("init -q").is_err() {
        return eprintln!("the rest needs git");
    }
    assert_has(
        &folder.run(&["port", "."]).messages(2),
        &["uncommitted", "lib.rs", "--allow-dirty"],
    );
    git("add .").and(git("commit -qm start")).unwrap();
    folder.write("notes.txt", "This one is not touched.");
    assert_has(&folder.run(&["port", "."]).success(), &["Cargo.toml"]);

    git("checkout -q .").unwrap();
    folder.write("src/lib.rs", "use logos::Skip;\n");
    folder.run(&["port", "."]).messages(2);
    assert!(folder.read("Cargo.toml").contains("logos"));
    folder.run(&["port", ".", "--allow-dirty"]).messages(0);
    assert_eq!(folder.read("src/lib.rs"), "use lexer_kit::Skip;\n");
    assert_eq!(folder.read("target/before-port-1/src/lib.rs"), "use logos::Skip;\n");
}

/// The names that `port` knows are a list of its own, which this keeps complete.
#[test]
fn a_glob_is_written_out_beside_any_name_that_lexer_kit_adds() {
    fn names(tree: &syn::UseTree) -> Vec<String> {
        match tree {
            syn::UseTree::Path(path) => names(&path.tree),
            syn::UseTree::Group(group) => group.items.iter().flat_map(names).collect(),
            syn::UseTree::Name(name) => vec![name.ident.to_string()],
            _ => Vec::new(),
        }
    }
    let root =
        syn::parse_file(&std::fs::read_to_string(checkout().join("src/lib.rs")).unwrap()).unwrap();
    let exports = root.items.iter().flat_map(|item| match item {
        syn::Item::Use(import) => names(&import.tree),
        _ => Vec::new(),
    });
    let shared = [
        "Filter",
        "FilterResult",
        "Lexer",
        "Skip",
        "Source",
        "Span",
        "SpannedIter",
        "self",
        "skip",
    ];
    for name in exports.filter(|name| !shared.contains(&name.as_str())) {
        let rest = format!("use mine::*;\ntype A = ({name}, Span);");
        assert_ports(
            "0.16",
            &format!("use logos::*;\n{rest}"),
            &format!("use lexer_kit::Span;\n{rest}"),
        );
    }
}
