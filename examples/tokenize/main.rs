//! Prints the tokens of a C, Go, JavaScript, JSON, Python, Rust or SQL file.
//!
//! ```sh
//! cargo run --release --example tokenize -- examples/samples/hello.c
//! echo 'select 1' | cargo run --release --example tokenize -- --language sql
//! ```

mod c;
#[path = "../common/decode.rs"]
mod decode;
mod go;
mod javascript;
mod json;
mod line_breaks;
mod print;
mod python;
mod rust;
mod sql;

use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Parser, ValueEnum};

/// Prints one line for each token: line:column, kind and text, with tabs between them.
///
/// Text that is no token is reported on standard error, and lexing goes on. The exit status is
/// then 1. It is 2 if the input can't be read.
#[derive(Parser)]
#[command(name = "tokenize")]
struct Arguments {
    /// The file to read, or `-` for standard input
    #[arg(default_value = "-")]
    file: PathBuf,

    /// The language [default: by the file's extension]
    #[arg(short, long, ignore_case = true)]
    language: Option<Language>,

    /// The most memory that one token or comment may take
    #[arg(long, value_name = "BYTES", default_value_t = 256 << 20)]
    limit: usize,
}

#[derive(Clone, Copy, ValueEnum)]
enum Language {
    #[value(alias = "h")]
    C,
    Go,
    #[value(name = "javascript", aliases = ["js", "mjs", "cjs"])]
    JavaScript,
    Json,
    #[value(aliases = ["py", "pyi"])]
    Python,
    #[value(alias = "rs")]
    Rust,
    Sql,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let path = Some(arguments.file.as_path()).filter(|&path| path != Path::new("-"));
    let name = path.map_or("<stdin>".into(), Path::to_string_lossy);
    match run(&arguments, path, &name) {
        Ok(0) => ExitCode::SUCCESS,
        Ok(_) => ExitCode::from(1),
        // Whoever reads the tokens has seen enough.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            let _ = writeln!(io::stderr(), "tokenize: {name}: {error}");
            ExitCode::from(2)
        }
    }
}

/// Returns the number of lexing errors.
fn run(arguments: &Arguments, path: Option<&Path>, name: &str) -> io::Result<u64> {
    let input: Box<dyn Read> = match path {
        Some(path) if path.is_dir() => return Err(ErrorKind::IsADirectory.into()),
        Some(path) => Box::new(File::open(path)?),
        None => Box::new(io::stdin()),
    };
    let by_extension = || Language::from_str(path?.extension()?.to_str()?, true).ok();
    let print = match arguments.language.or_else(by_extension) {
        Some(Language::C) => print::tokens::<c::Token>,
        Some(Language::Go) => print::tokens::<go::Token>,
        Some(Language::JavaScript) => print::tokens::<javascript::Token>,
        Some(Language::Json) => print::tokens::<json::Token>,
        Some(Language::Python) => print::tokens::<python::Token>,
        Some(Language::Rust) => print::tokens::<rust::Token>,
        Some(Language::Sql) => print::tokens::<sql::Token>,
        None => {
            return Err(io::Error::other(
                "unknown language: name a .c, .h, .go, .js, .json, .py, .rs or .sql file, \
                 or pass --language c, go, javascript, json, python, rust or sql",
            ));
        }
    };
    let mut text = line_breaks::LineBreaks::new(decode::Decode::new(input));
    print(&mut text, name, arguments.limit)
}
