//! What `port` makes of each way to depend on logos.

use crate::program::{Folder, assert_has, checkout};

/// `@` in `after` stands for the command's version.
#[track_caller]
fn assert_ports(before: &str, after: &str) {
    let after = after.replace('@', env!("CARGO_PKG_VERSION"));
    for (mark, line_end) in [("", "\n"), ("\u{FEFF}", "\r\n")] {
        let saved = |text: &str| format!("{mark}{}", text.replace('\n', line_end));
        let folder = Folder::with(&[("Cargo.toml", &saved(before))]);
        folder.run(&["port", "."]).messages(0);
        assert_eq!(folder.read("Cargo.toml"), saved(&after));
    }
}

#[test]
fn every_form_keeps_its_place_and_its_comments() {
    assert_ports(
        r#"[dependencies]
a = "1"
# Lexing.
logos   = "0.15" # fast
logos-extras = "1"

[dev-dependencies]
logos = { git = "https://example.com/logos", branch = "main", default-features = false, features = ["export_derive", "std"] }

[target.'cfg(unix)'.build-dependencies.logos] # here
version = "0.14"
features = ["forbid_unsafe"]

[build-dependencies]
# Dotted.
logos.version = "0.16"
z = "1"
"#,
        r#"[dependencies]
a = "1"
# Lexing.
lexer-kit   = "@" # fast
logos-extras = "1"

[dev-dependencies]
lexer-kit = { version = "@", default-features = false, features = ["std"] }

[target.'cfg(unix)'.build-dependencies.lexer-kit] # here
version = "@"

[build-dependencies]
# Dotted.
lexer-kit.version = "@"
z = "1"
"#,
    );
}

#[test]
fn an_optional_dependency_keeps_its_feature() {
    assert_ports(
        r#"[features]
default = ["logos"]
std = ["logos?/std", "logos?/debug"]
full = ["logos/std"]
safe = ["logos/forbid_unsafe"]

[dependencies]
logos = { version = "0.16", optional = true }
"#,
        r#"[features]
default = ["logos"]
std = ["lexer-kit?/std"]
full = ["lexer-kit/std", "logos"]
safe = ["logos"]
logos = ["dep:lexer-kit"]

[dependencies]
lexer-kit = { version = "@", optional = true }
"#,
    );
    assert_ports(
        "[dependencies]\nlogos = { version = '0.16', optional = true }\n[features]\nlogos = [\"dep:logos\", \"logos/debug\"]\n",
        "[dependencies]\nlexer-kit = { version = \"@\", optional = true }\n[features]\nlogos = [\"dep:lexer-kit\"]\n",
    );
}

#[test]
fn a_renamed_dependency_keeps_its_name() {
    let folder = Folder::with(&[
        ("Cargo.toml", "[dependencies]\nmy-lex = { package = \"logos\", version = \"0.16\" }\n"),
        (
            "src/lib.rs",
            "#[derive(my_lex::Logos)]\n#[logos(crate = my_lex)]\nenum A {}\n#[derive(my_lex::Logos)]\nenum B {}\n",
        ),
    ]);
    folder.run(&["port", "."]).messages(0);
    assert_has(&folder.read("Cargo.toml"), &["my-lex = { package = \"lexer-kit\", version = "]);
    assert_eq!(
        folder.read("src/lib.rs"),
        "#[derive(my_lex::Lex)]\n#[lexer(crate = my_lex)]\nenum A {}\n#[derive(my_lex::Lex)]\n#[lexer(crate = ::my_lex)]\nenum B {}\n"
    );
}

fn workspace() -> Folder {
    Folder::with(&[
        (
            "Cargo.toml",
            "[workspace]\nmembers = [\"a\", \"b\"]\n\n[workspace.dependencies]\nlogos = \"0.15\"\n",
        ),
        ("a/Cargo.toml", "[dependencies]\nlogos.workspace = true\n"),
        (
            "a/src/lib.rs",
            "pub use logos;\n#[derive(logos::Logos)]\nenum A { #[token(b\"a\")] A }\n",
        ),
        ("b/Cargo.toml", "[dependencies]\na.path = \"../a\"\n"),
        (
            "b/src/lib.rs",
            "use a::logos::Logos;\n#[derive(Logos)]\n#[logos(crate = a::logos)]\nenum B {}\n",
        ),
        ("target/debug/out.rs", "use logos::Span;"),
    ])
}

#[test]
fn a_workspace_is_ported_as_a_whole() {
    let folder = workspace();
    let path = checkout().display().to_string().replace('\\', "/");
    folder.run(&["port", ".", "--path", &path]).messages(0);
    assert_has(&folder.read("Cargo.toml"), &[&format!("\nlexer-kit = {{ path = \"{path}\" }}\n")]);
    assert_eq!(folder.read("a/Cargo.toml"), "[dependencies]\nlexer-kit.workspace = true\n");
    assert_eq!(
        folder.read("a/src/lib.rs"),
        "pub use lexer_kit as logos;\n#[derive(lexer_kit::Lex)]\n#[lexer(utf8 = false)]\nenum A { #[token(b\"a\")] A }\n"
    );
    assert_eq!(
        folder.read("b/src/lib.rs"),
        "use a::logos::Lex;\n#[derive(Lex)]\n#[lexer(crate = a::logos)]\nenum B {}\n"
    );
    assert_eq!(folder.read("target/debug/out.rs"), "use logos::Span;");
}

#[test]
fn one_member_gets_a_dependency_of_its_own() {
    let folder = workspace();
    folder.write("kit/Cargo.toml", "[package]\nname = \"lexer-kit\"\n");
    let root = folder.read("Cargo.toml");
    folder.run(&["port", "a", "--path", "kit"]).messages(0);
    assert_eq!(folder.read("a/Cargo.toml"), "[dependencies]\nlexer-kit.path = \"../kit\"\n");
    assert_eq!(folder.read("Cargo.toml"), root);
}

#[test]
fn what_cannot_be_ported_is_refused() {
    let folder = Folder::with(&[
        ("old/Cargo.toml", "[dependencies]\nlogos = \"0.11.4\"\n"),
        ("bad/Cargo.toml", "[dependencies\n"),
        ("none/a.rs", ""),
    ]);
    for (arguments, cause) in [
        (&["old"][..], "logos 0.11.4 is too old"),
        (&["bad"], "line 1"),
        (&["none"], "no `Cargo.toml`"),
        (&["missing"], "missing: "),
        (&["old", "--path", "old"], "the package `lexer-kit`"),
    ] {
        assert_has(&folder.run(&[&["port"], arguments].concat()).messages(2), &[cause]);
    }
}
