use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(skip r"\s*")]
enum Token {
    #[regex(r"\*?")]
    Star,
    #[regex("yes|no|")]
    Answer,
    #[regex("(?m)^")]
    LineStart,
    #[token("")]
    End,
}

fn main() {
    Token::lexer("");
}
