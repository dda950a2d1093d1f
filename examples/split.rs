//! Splits text as a language model's tokenizer does before it merges bytes. The patterns are those
//! that tiktoken publishes, unchanged: `matching = first` gives them the meaning that they have in a
//! backtracking engine, in linear time.
//!
//! ```sh
//! echo "They've 12345 cats" | cargo run --release --example split -- --encoding o200k
//! ```

#[path = "common/decode.rs"]
mod decode;

use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Parser, ValueEnum};
use lexer_kit::{Lend, Lex, Lexer, Stream, StreamError};

#[derive(Lexer)]
#[lexer(matching = first)]
enum Cl100k {
    #[regex(concat!(
        r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+",
        r"|\s++$|\s*[\r\n]|\s+(?!\S)|\s",
    ))]
    Piece,
}

#[derive(Lexer)]
#[lexer(matching = first)]
enum O200k {
    #[regex(concat!(
        r"[^\r\n\p{L}\p{N}]?[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]*[\p{Ll}\p{Lm}\p{Lo}\p{M}]+",
        r"(?i:'s|'t|'re|'ve|'m|'ll|'d)?",
        r"|[^\r\n\p{L}\p{N}]?[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]+[\p{Ll}\p{Lm}\p{Lo}\p{M}]*",
        r"(?i:'s|'t|'re|'ve|'m|'ll|'d)?",
        r"|\p{N}{1,3}| ?[^\s\p{L}\p{N}]+[\r\n/]*|\s*[\r\n]+|\s+(?!\S)|\s+",
    ))]
    Piece,
}

/// Prints each piece of a text on a line of its own, as a JSON string.
#[derive(Parser)]
#[command(name = "split")]
struct Arguments {
    /// The file to read, or `-` for standard input
    #[arg(default_value = "-")]
    file: PathBuf,

    #[arg(short, long, default_value = "cl100k", ignore_case = true)]
    encoding: Encoding,
}

#[derive(Clone, Copy, ValueEnum)]
enum Encoding {
    #[value(alias = "cl100k_base")]
    Cl100k,
    #[value(alias = "o200k_base")]
    O200k,
}

fn main() -> ExitCode {
    let Arguments { file, encoding } = Arguments::parse();
    let print = match encoding {
        Encoding::Cl100k => print::<Cl100k>,
        Encoding::O200k => print::<O200k>,
    };
    match open(&file).and_then(print) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            eprintln!("split: {}: {error}", file.display());
            ExitCode::from(2)
        }
        _ => ExitCode::SUCCESS,
    }
}

fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) })
}

fn print<T>(input: Box<dyn Read>) -> io::Result<()>
where
    T: Lex<'static, Source = str, Extras = ()> + for<'a> Lend<'a>,
{
    let mut stream = Stream::<T, _>::new(decode::Decode::new(input));
    let mut output = BufWriter::new(io::stdout().lock());
    // Both patterns match at every character, so no piece is an error.
    while let Some((_, place)) = stream.next_token().map_err(cause)? {
        writeln!(output, "{}", serde_json::Value::from(place.slice()))?;
    }
    output.flush()
}

fn cause(error: StreamError) -> io::Error {
    match error {
        StreamError::Io { error, .. } => error,
        _ => io::Error::other(error),
    }
}
