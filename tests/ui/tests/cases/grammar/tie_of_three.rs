use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("[a-f]+")]
    Hex,
    #[regex(r"\w+")]
    Name,
}

fn main() {
    Token::lexer("");
}
