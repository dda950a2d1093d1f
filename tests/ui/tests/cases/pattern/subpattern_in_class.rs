use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(subpattern gap = "[ ,]")]
enum Token {
    #[regex("[^(?&gap)]+")]
    Field,
}

fn main() {
    Token::lexer("");
}
