// trybuild shows a warning only as an error.
#![deny(deprecated)]

use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(tie_break = first)]
enum Token {
    #[regex("[a-z]")]
    Letter,
    #[regex("[0-9]")]
    Digit,
    #[regex("[0-9a-f]")]
    Hex,
}

fn main() {
    Token::lexer("");
}
