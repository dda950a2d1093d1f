use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(source = [u8])]
enum Token {
    #[token(b"\xff")]
    Marker,
}

fn main() {
    Token::lexer(b"\xff");
}
