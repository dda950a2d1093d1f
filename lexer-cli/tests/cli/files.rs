//! Finding the lexer in a file, however that was saved and whatever is wrong with it.

use crate::program::{Folder, assert_has, command};

const LEXER: &str = r##"#!/usr/bin/env cargo
#[derive(lexer_kit::Lexer)]
#[lexer(skip r"\s+")]
enum Token {
    #[regex(r"(?x) \p{L}+ # a name
        ")]
    Name,
    #[token("é!")]
    Cheer,
}
"##;

fn as_people_save_it(text: &str) -> Vec<Vec<u8>> {
    let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    vec![
        format!("\u{FEFF}{text}").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.trim_end().into(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ]
}

#[test]
fn files_give_the_same_result_however_they_were_saved() {
    let text = "größe\n  é!\n";
    for (lexer, input) in as_people_save_it(LEXER).iter().zip(as_people_save_it(text)) {
        let folder = Folder::with(&[]);
        folder.write("token.rs", lexer);
        let listed = folder.pipe(&["tokens", "token.rs", "-"], &input).success();
        assert_eq!(listed, "1:1\tName\t\"größe\"\n2:3\tCheer\t\"é!\"\n");
        let explained = folder.pipe(&["explain", "token.rs", "-", "--at", "2:4"], &input).success();
        assert_has(&explained, &["token: Cheer", "-:2:3", "2 |   é!\n  |   ^^\n", "Cheer  8 "]);
    }
}

#[test]
fn text_that_cannot_be_decoded_is_reported_with_its_place() {
    let folder = Folder::of_lexer(LEXER);
    let cases: [(&[u8], _); 4] = [
        (b"a\rb caf\xE9", "line 2, column 6: not valid UTF-8"),
        (b"\xFF\xFEa\0\0\xD8b\0", "line 1, column 2: not valid UTF-16"),
        (b"a\0b\0c\0", "UTF-16 without a byte-order mark"),
        (b"\xFF\xFE\0\0a\0\0\0", "UTF-32"),
    ];
    for (input, cause) in cases {
        assert_has(&folder.pipe(&["tokens", "token.rs", "-"], input).messages(2), &[cause]);
    }
    let exact = folder.pipe(&["tokens", "token.rs", "-", "--exact"], b"\xEF\xBB\xBFa\xE9");
    assert_eq!(exact.kinds(), "(error) Name (error)");
}

#[test]
fn the_enum_is_found_in_modules_functions_and_macro_calls() {
    let folder = Folder::of_lexer(
        r#"enum Plain { A }
        mod a { pub mod b { #[derive(Debug, Lex)] pub(crate) enum Token { #[token("x")] InModule } } }
        mod c { #[derive(::lexer_kit::Lexer)] enum Token<'s> where 's: 's { #[token("x")] Other(&'s str) } }
        fn main() { #[derive(Renamed)] enum Local { #[token("x")] InFunction } }
        wrap! { #[derive(Lexer)] enum Wrapped { #[token("x")] InMacro } }
        macro_rules! make { ($text:literal) => { #[derive(Lexer)] enum Made { #[token($text)] A } } }"#,
    );
    let run = |name| folder.run(&["tokens", "token.rs", "--text", "x", "--enum", name]);
    for (name, kind) in [
        ("b::Token", "InModule"),
        ("c::Token", "Other"),
        ("Local", "InFunction"),
        ("Wrapped", "InMacro"),
    ] {
        assert_eq!(run(name).kinds(), kind);
    }
    assert_has(&run("Token").messages(2), &["several lexers", "`a::b::Token` and `c::Token`"]);
    assert_has(&run("Plain").messages(2), &["`Plain` doesn't derive `Lexer`"]);
    assert_has(&run("Tokens").messages(2), &["no lexer is named `Tokens`", "`main::Local`"]);
    assert_has(&run("Made").messages(2), &["a macro's arguments"]);
    assert_has(&folder.run(&["check", "token.rs"]).messages(2), &["--enum", "`Wrapped`"]);
}

#[test]
fn cfg_is_settled_as_cargo_would() {
    let lexer = r#"#[cfg_attr(feature = "lex", derive(Debug, Lexer), lexer(skip " "))]
        enum Token {
            #[cfg_attr(feature = "lex", regex("[a-z]+"))] Name,
            #[cfg(feature = "loops")] #[token("for")] For,
            #[cfg(not(any(test, feature = "loops")))] #[token("goto")] Goto,
            #[cfg_attr(feature = "lex", cfg_attr(feature = "async", token("await")))] Await,
        }"#;
    let manifest = "[features]\ndefault = ['all']\nall = ['loops']\n";
    let folder = Folder::with(&[("src/token.rs", lexer), ("Cargo.toml", manifest)]);
    let run = |more: &[&str]| {
        folder.run(&[&["tokens", "src/token.rs", "-t", "for goto await"], more].concat())
    };
    assert_eq!(run(&[]).kinds(), "For Name Name");
    assert_has(&run(&[]).messages(0), &["`feature=\"async\"`", "--features"]);
    assert_eq!(run(&["--features", "async"]).kinds(), "For Name Await");
    assert_eq!(run(&["--no-default-features"]).kinds(), "Name Goto Name");
    assert_eq!(run(&["--no-default-features", "--cfg", "test"]).kinds(), "Name Name Name");
}

#[test]
fn each_bad_file_gets_a_message_from_every_command() {
    let deep = format!("fn f() {{ {}1{} }}", "(".repeat(100_000), ")".repeat(100_000));
    let folder = Folder::with(&[
        ("empty.rs", ""),
        ("none.rs", "enum Token { A }"),
        ("open.rs", "enum Token {\n  A(\n}"),
        ("bad.rs", "fn main() {}\nenum Token { A B }"),
        ("cut.rs", "fn main() {}\nenum Token"),
        ("deep.rs", &deep),
        ("old.rs", "#[derive(Logos)] #[logos(skip \" \")] enum Token {}"),
        ("notes.txt", "A = a\njust words"),
        ("folder/file", ""),
    ]);
    let cases = [
        ("missing.rs", "missing.rs: "),
        ("folder", "folder: "),
        ("empty.rs", "no lexer here"),
        ("none.rs", "no lexer here"),
        ("open.rs", "open.rs:3:1"),
        ("bad.rs", "bad.rs:2:16"),
        ("cut.rs", "cut.rs:2:11"),
        ("deep.rs", "nest more than"),
        ("old.rs", "lexer-kit port"),
        ("notes.txt", "notes.txt:2: expected `Name = pattern`"),
    ];
    let commands: [&[&str]; 6] = [
        &["tokens", "-t", "a"],
        &["explain", "-t", "a"],
        &["check"],
        &["draw"],
        &["expand"],
        &["stages", "-f"],
    ];
    for (file, cause) in cases {
        for arguments in commands {
            assert_has(&folder.run(&[arguments, &[file]].concat()).messages(2), &[cause]);
        }
    }
}

#[test]
fn looking_at_a_lexer_exports_nothing() {
    let folder = Folder::of_lexer(
        r#"#[derive(Lexer)] #[lexer(export_dir = "out")] enum T { #[token("a")] A }"#,
    );
    assert_has(&folder.run(&["draw", "token.rs"]).success(), &["digraph", "0 -> 1 [label=\"a\"]"]);
    assert_has(&folder.run(&["draw", "token.rs", "--format", "mermaid"]).success(), &["flowchart"]);
    assert_eq!(
        folder.run(&["stages", "token.rs"]).success(),
        "state  a  accepts\n→ 0    1\n  1    -  A\n"
    );
    let code = folder.run(&["expand", "token.rs"]).success();
    assert!(syn::parse_file(&code).is_ok() && code.contains("\n    impl"), "{code}");
    assert!(!folder.0.join("out").exists());
}

#[test]
fn a_closed_pipe_is_a_quiet_end() {
    let folder = Folder::with(&[("token.rs", LEXER), ("long.txt", &"a ".repeat(50_000))]);
    let commands: [&[&str]; 6] = [
        &["tokens", "token.rs", "long.txt"],
        &["explain", "token.rs", "long.txt"],
        &["check", "token.rs"],
        &["expand", "token.rs"],
        &["completions", "zsh"],
        &["--help"],
    ];
    for arguments in commands {
        let mut child = command(&folder.0).args(arguments).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &[][..]), "{arguments:?}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn bash_completes_the_options_of_a_subcommand() {
    let script = Folder::with(&[]).run(&["completions", "bash"]).success();
    let ask = r#"COMP_WORDS=(lexer-kit port --dry) COMP_CWORD=2
        $(complete -p lexer-kit | sed 's/.*-F \([^ ]*\).*/\1/') lexer-kit --dry port
        echo "${COMPREPLY[@]}""#;
    let folder = Folder::with(&[("ask.sh", &(script + ask))]);
    let output = std::process::Command::new("bash").arg(folder.0.join("ask.sh")).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout), "--dry-run\n");
}

#[test]
fn cfg_sees_all_of_this_target_and_fields_all_of_the_standard_library() {
    let folder = Folder::of_lexer(
        r#"#[derive(Lexer)] enum Token {
            #[cfg(any(target_endian = "little", target_endian = "big"))]
            #[cfg(target_has_atomic = "8")]
            #[regex("[0-9.:]+")] Address(std::net::SocketAddrV4),
        }"#,
    );
    let kind = |text| folder.run(&["tokens", "token.rs", "--json", "-t", text]).stdout;
    assert_has(&kind("1.2.3.4:5"), &[r#""kind":"Address""#]);
    assert_has(&kind("1.2"), &[r#""kind":null"#]);
}

#[test]
fn shells_get_completions() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert_has(
            &Folder::with(&[]).run(&["completions", shell]).success(),
            &["explain", "dry-run"],
        );
    }
}
