use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+")]
    Word(&'static str),
}

fn main() {
    Token::lexer("");
}
