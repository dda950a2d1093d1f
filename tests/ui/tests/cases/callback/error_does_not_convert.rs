use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Int(u64),
    #[regex("[0-9]+[.]", |lex| lex.slice().parse::<f64>())]
    Real(f64),
}

fn main() {
    Token::lexer("");
}
