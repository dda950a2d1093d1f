use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(skip " +")]
enum Token {
    #[regex("[0-9a-f]+")]
    Hex,
    #[regex("[0-9]+")]
    Dec,
}

fn main() {
    Token::lexer("");
}
