use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+", |lex| lex.text().len())]
    Int(usize),
    #[regex("[a-z]+", |lex| lex.slice().len() +)]
    Word(usize),
}

fn main() {
    Token::lexer("");
}
