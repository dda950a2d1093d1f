use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[lexer(eof)]
    End,
    #[lexer(eof)]
    Stop,
    #[lexer(eof)]
    Last(usize),
}

fn main() {
    Token::lexer("");
}
