use lexer_kit::{LexError, LexErrorKind, Lexer};

// No `From` can be written between two types of other crates. The advice that is left works.
#[derive(Lexer)]
#[lexer(error = LexError)]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse::<u8>())]
    #[regex("a[0-9]+", |lex| lex.slice()[1..].parse::<u8>().ok())]
    #[regex("b[0-9]+", |lex| lex.slice()[1..].parse::<u8>().map_err(|_| LexError::new(LexErrorKind::Rejected, lex.span())))]
    Int(u8),
}

fn main() {
    Token::lexer("");
}
