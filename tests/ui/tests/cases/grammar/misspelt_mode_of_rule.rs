use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("\"", push = Text)]
    Quote,
    #[regex("[^\"]+", mode = Text)]
    Chars,
    #[token("\"", mode = Txet, pop)]
    Unquote,
}

fn main() {
    Token::lexer("");
}
