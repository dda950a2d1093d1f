use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+", number)]
    Int(u64),
    #[regex(" +", skip)]
    Space,
}

fn main() {
    Token::lexer("");
}
