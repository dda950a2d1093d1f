//! Strings with `${…}` holes, and comments that nest. Modes do both, with no callback.
//!
//! ```sh
//! cargo run --example interpolation -- '"a ${ b /* c /* d */ */ } e"'
//! ```

use std::process::ExitCode;

use lexer_kit::{LexError, LexErrorKind, Lexer, Lines};

const SAMPLE: &str = r#""Dear ${ title + " ${name}" /* a /* nested */ comment */ }, pay $5""#;

#[derive(Lexer, Debug)]
#[lexer(error = LexError, skip r"\s+")]
#[lexer(
    skip(r"/\*", mode(Main, Comment), push = Comment),
    skip(r"[^*/]+|[*/]", mode = Comment),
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
    let (mut lexer, mut lines) = (Token::lexer(&source), Lines::new(&source));
    while let Some(token) = lexer.next() {
        match token {
            Ok(token) => println!("{token:?} {:?}", lexer.slice()),
            Err(LexError { kind, span, .. }) => {
                let opener = lexer.opened_at().filter(|_| kind == LexErrorKind::Unclosed);
                eprintln!("{}: {kind}", lines.position(opener.unwrap_or(span.start)));
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}
