use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(subpattern digit = "[0-9")]
enum Token {
    #[regex("(?&digit)+")]
    Int,
    #[regex(r"(?&digit)+\.(?&digit)+")]
    Real,
}

fn main() {
    Token::lexer("");
}
