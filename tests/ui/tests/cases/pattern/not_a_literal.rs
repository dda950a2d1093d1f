use lexer_kit::Lexer;

const PLUS: &str = "+";

#[derive(Lexer)]
enum Token {
    #[token(PLUS)]
    Plus,
    #[regex(format!("[0-9]{}", "+"))]
    Int,
    #[token('-')]
    Minus,
    #[token(concat!(PLUS, "="))]
    Add,
    #[token(concat!("a", b"b"))]
    Bytes,
    #[token(0)]
    Zero,
    #[regex([a-z]+)]
    Word,
}

fn main() {
    Token::lexer("");
}
