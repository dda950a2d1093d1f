use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+", |_| 10)]
    #[regex("[0-9a-f]+", |_| 16)]
    Radix(u32),
}

fn main() {
    Token::lexer("");
}
