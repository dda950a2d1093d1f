use lexer_kit::Lexer;

#[derive(Lexer)]
struct Token {
    #[regex("[a-z]+")]
    word: String,
}

fn main() {
    Token::lexer("");
}
