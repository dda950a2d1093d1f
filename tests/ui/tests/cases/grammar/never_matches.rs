// trybuild shows a warning only as an error.
#![deny(deprecated)]

use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("a^b")]
    Power,
}

fn main() {
    Token::lexer("");
}
