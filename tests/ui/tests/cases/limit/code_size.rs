use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(limits(code_size = 100))]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("[01]*1[01]{7}")]
    Frame,
    #[token("+")]
    Plus,
}

fn main() {
    Token::lexer("");
}
