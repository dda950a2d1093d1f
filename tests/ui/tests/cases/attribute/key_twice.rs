use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(extras = u8)]
#[lexer(extras = u16)]
enum Token {
    #[token("+", priority = 1, priority = 2)]
    Plus,
    #[token("-", |_| (), callback = |_| true)]
    Minus,
}

fn main() {
    Token::lexer("");
}
