use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(skip r"\s+")]
enum Token {
    #[regex(r"\n+")]
    Newline,
}

fn main() {
    Token::lexer("");
}
