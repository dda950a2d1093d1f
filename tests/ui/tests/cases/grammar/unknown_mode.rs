use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("\"", push = Txet)]
    Quote,
    #[regex("[^\"]+", mode = Text)]
    Chars,
    #[token("\"", mode = Text, pop)]
    Unquote,
}

fn main() {
    Token::lexer("");
}
