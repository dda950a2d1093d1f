use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(skip " +")]
enum Token {
    #[regex("[0-9]*")]
    Digits,
    #[regex("[a-z]+")]
    Word,
}

fn main() {
    Token::lexer("");
}
