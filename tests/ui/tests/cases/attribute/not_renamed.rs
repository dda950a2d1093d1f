use lexer_kit::Lexer;

#[derive(Lexer)]
#[logos(skip " +")]
enum Token {
    #[token("+")]
    Plus,
}

fn main() {
    Token::lexer("");
}
