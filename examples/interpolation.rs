//! Strings with `${…}` holes, and comments that nest. Modes do both, with no callback.
//!
//! ```sh
//! cargo run --example interpolation -- '"a ${ b /* c /* d */ */ } e"'
//! ```

use std::process::ExitCode;

use lexer_kit::{LexError, Lexer};

const SAMPLE: &str = r#""Dear ${ title + " ${name}" /* a /* nested */ comment */ }, pay $5""#;

#[derive(Lexer, Debug)]
#[lexer(error = LexError, skip r"\s+")]
// `more` joins the pieces of a comment, so an unclosed one is reported from its start.
#[lexer(
    skip(r"/\*", push = Comment, more),
    skip(r"/\*", mode(Comment, Nested), push = Nested, more),
    skip(r"[^*/]+|[*/]", mode(Comment, Nested), more),
    skip(r"\*/", mode = Nested, pop, more),
    skip(r"\*/", mode = Comment, pop),
)]
enum Token {
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[token("+")]
    Plus,
    // A block pushes too, so that its `}` doesn't close the hole around it.
    #[token("{", push = Main)]
    OpenBlock,
    #[token("}", pop)]
    Close,

    #[token("\"", push = Text)]
    OpenQuote,
    #[regex(r#"[^"\\$]+|\$"#, mode = Text)]
    Text,
    #[regex(r#"\\[nt"\\$]"#, mode = Text)]
    Escape,
    #[token("${", mode = Text, push = Main)]
    OpenHole,
    #[token("\"", mode = Text, pop)]
    CloseQuote,
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or(SAMPLE.to_owned());
    let mut status = ExitCode::SUCCESS;
    let mut lexer = Token::lexer(&source).located();
    while let Some((token, place)) = lexer.next() {
        match token {
            Ok(token) => println!("{token:?} {:?}", lexer.slice()),
            Err(error) => {
                eprintln!("{}: {}", place.start, error.kind);
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}
