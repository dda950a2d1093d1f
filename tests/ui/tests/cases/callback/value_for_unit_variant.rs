use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().len())]
    Int,
}

fn main() {
    Token::lexer("");
}
