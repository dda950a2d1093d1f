use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse().unwrap())]
    Int(u8),
}

fn main() {
    Token::lexer("");
}
