// trybuild shows a warning only as an error.
#![deny(deprecated)]

use lexer_kit::Lexer;

#[derive(Lexer)]
#[regex("[ \t]+")]
#[extras(u8)]
enum Token<'s> {
    #[lexer(skip " +")]
    #[token("+")]
    Plus,
    Word(#[regex("[a-z]+")] &'s str),
    #[end]
    End,
}

fn main() {
    Token::lexer("");
}
