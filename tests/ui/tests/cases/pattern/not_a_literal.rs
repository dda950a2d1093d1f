use lexer_kit::Lexer;

const PLUS: &str = "+";

#[derive(Lexer)]
enum Token {
    #[token(PLUS)]
    Plus,
    #[regex(concat!("[0-9]", "+"))]
    Int,
    #[token('-')]
    Minus,
    #[token(0)]
    Zero,
    #[regex([a-z]+)]
    Word,
}

fn main() {
    Token::lexer("");
}
