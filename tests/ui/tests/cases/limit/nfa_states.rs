use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[b-z]+")]
    Word,
    #[regex("((a{100}){100}){100}")]
    Million,
    #[token("+")]
    Plus,
}

fn main() {
    Token::lexer("");
}
