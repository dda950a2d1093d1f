use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(subpattern letter = "[a-z]", subpattern digit = "[0-9]")]
enum Token {
    #[regex("(?&digits)+")]
    Int,
}

fn main() {
    Token::lexer("");
}
