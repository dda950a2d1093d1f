use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+")]
    Int(u64),
    #[regex("[a-z]+")]
    Word(String),
    #[regex("[A-Z][0-9]")]
    Cell { column: char, row: u8 },
}

fn main() {
    Token::lexer("");
}
