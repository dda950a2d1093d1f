//! The complete lexers of the `tokenize` example, against their own rules with no context, and
//! against hand-written lexers.

use crate::options::{Options, Part};
use crate::programs::bare::{self, Conditional};
use crate::programs::library::{Input, Library};
use crate::programs::program::{Program, Purpose, Side, edit};
use crate::programs::workspace;
use crate::race::case::{self, Case, Group};
use crate::race::report::races;
use crate::support::error::Result;
use crate::support::files;
use crate::support::table::heading;
use crate::texts::text::Text;
use crate::texts::{corpus, packages};

pub const PART: Part = Part {
    name: "languages",
    about: "whole languages against a bare loop, ruff, oxc and swc",
    cases: || case::names(&groups()),
    report,
};

const RUFF: &[&str] = &[r#"ruff_python_parser = "=0.0.10""#];
const OXC: &[&str] = &[
    r#"oxc_allocator = "=0.146.0""#,
    r#"oxc_parser = { version = "=0.146.0", default-features = false, features = ["benchmarking"] }"#,
    r#"oxc_span = "=0.146.0""#,
];
const SWC: &[&str] = &[
    r#"swc_common = "28""#,
    r#"swc_ecma_parser = { version = "=48.1.1", default-features = false, features = ["unstable"] }"#,
];

fn groups() -> [Group; 2] {
    let tsc = || script("typescript@5.6.3", "lib/tsc.js");
    let three = || script("three@0.160.0", "build/three.js");
    let minified = || script("three@0.160.0", "build/three.min.js");

    let python = || both("python", Conditional::Always, &[]);
    let javascript = || both("javascript", Conditional::Never, &[]);
    // The complete lexer reads a block comment in a mode of its own.
    let comment = [("pub enum", r#"#[lexer(skip r"(?s)/\*.*?\*/")] pub enum"#)];
    let go = move || both("go", Conditional::Always, &comment);
    let contexts = [
        Case::new("bare-python", "Python, its standard library", corpus::python, python),
        Case::new("bare-tsc", "JavaScript, tsc.js", tsc, javascript),
        Case::new("bare-three", "JavaScript, three.js", three, javascript),
        Case::new("bare-minified", "JavaScript, three.min.js", minified, javascript),
        Case::new("bare-go", "Go, its packages `go` and `net`", corpus::go, go),
    ];

    let ruff = || Ok((complete("python")?, Program::peer("ruff", RUFF)?));
    let oxc = || Ok((complete("javascript")?, Program::peer("oxc", OXC)?));
    let swc = || Ok((complete("javascript")?, Program::peer("swc", SWC)?));
    let peers = [
        Case::new("ruff", "ruff, Python's standard library", corpus::python, ruff),
        Case::new("oxc-tsc", "oxc, tsc.js", tsc, oxc),
        Case::new("oxc-three", "oxc, three.js", three, oxc),
        Case::new("oxc-minified", "oxc, three.min.js", minified, oxc),
        Case::new("swc-tsc", "swc, tsc.js", tsc, swc),
        Case::new("swc-three", "swc, three.js", three, swc),
        Case::new("swc-minified", "swc, three.min.js", minified, swc),
    ];
    [
        Group::new(
            "The cost of context",
            ["Complete", "Bare"],
            contexts.map(Case::with_different_tokens),
        ),
        Group::new(
            "Hand-written lexers",
            ["lexer-kit", "Peer"],
            peers.map(Case::with_different_tokens),
        ),
    ]
}

fn example(language: &str) -> Result<String> {
    files::read(files::repository().join(format!("examples/tokenize/{language}.rs")))
}

fn program(name: &str, lexer: &str) -> Result<Program> {
    let driver = files::join(&["drivers/kinds.rs", "published/plain.rs"])?;
    Ok(Program::new(Side::Kit, name, format!("{lexer}\n{driver}")))
}

fn complete(language: &str) -> Result<Program> {
    program(language, &example(language)?)
}

/// The complete lexer, and the bare one.
fn both(
    language: &str,
    conditional: Conditional,
    edits: &[(&str, &str)],
) -> Result<(Program, Program)> {
    let bare = edit(&bare::strip(&example(language)?, conditional)?, edits)?;
    Ok((complete(language)?, program(&format!("{language}-bare"), &bare)?))
}

/// A script in which a string of the same length stands for each regular expression and each piece
/// of a template. Without a parser, none of the rivals can find those.
fn script(package: &str, file: &str) -> Result<Text> {
    let path = packages::npm(package)?.join(file);
    let plain = path.with_extension("plain");
    if !plain.exists() {
        files::update(&plain, &with_strings_only(files::read(path)?)?)?;
    }
    Ok(files::read(plain)?.into())
}

fn with_strings_only(script: String) -> Result<String> {
    let parser = Program::peer("oxc_parser", OXC)?;
    workspace::build(&[&parser])?;
    let parser = Library::load(&workspace::library(&parser, Purpose::Listed))?;
    let mut bytes = script.clone().into_bytes();
    for token in parser.run(&Input::all(&script.into())[0]).1 {
        let [first, inside @ .., last] = &mut bytes[token.span] else { continue };
        (*first, *last) = (b'"', b'"');
        for byte in inside.iter_mut().filter(|byte| b"\"\\\r\n".contains(byte) || !byte.is_ascii())
        {
            *byte = b' ';
        }
    }
    Ok(String::from_utf8(bytes)?)
}

fn report(options: &Options) -> Result<()> {
    heading("Whole languages");
    races(&groups(), options)
}
