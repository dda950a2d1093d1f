use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("if", priority = 3)]
    If,
    #[regex("[a-z]+", priority = 3)]
    Name,
}

fn main() {
    Token::lexer("");
}
