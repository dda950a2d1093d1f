use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("if", ignore(ascii_case))]
    If,
    #[error]
    Error,
}

fn main() {
    Token::lexer("");
}
