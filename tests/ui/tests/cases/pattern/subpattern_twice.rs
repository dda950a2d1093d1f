use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(subpattern digit = "[0-9]")]
#[lexer(subpattern digit = "[0-7]")]
enum Token {
    #[regex("(?&digit)+")]
    Int,
}

fn main() {
    Token::lexer("");
}
