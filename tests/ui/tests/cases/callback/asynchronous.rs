use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+", async |lex| lex.slice().len())]
    Length(usize),
}

fn main() {
    Token::lexer("");
}
