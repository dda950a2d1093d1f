// trybuild shows a warning only as an error.
#![deny(deprecated)]

use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(skip " +")]
enum Token {
    #[token(":", priority = 1)]
    Colon,
    #[regex("[!-~]+", priority = 5)]
    Blob,
}

fn main() {
    Token::lexer("");
}
