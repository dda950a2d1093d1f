use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("[01]*1[01]{19}")]
    Frame,
    #[token("+")]
    Plus,
}

fn main() {
    Token::lexer("");
}
