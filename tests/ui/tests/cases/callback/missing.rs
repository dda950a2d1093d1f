use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("0")]
    Int(u64),
    #[regex("[a-z]+")]
    Word(Vec<char>),
    #[token("A1")]
    Cell { column: char, row: u8 },
}

fn main() {
    Token::lexer("");
}
