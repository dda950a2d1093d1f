use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("&&", "and")]
    And,
}

fn main() {
    Token::lexer("");
}
