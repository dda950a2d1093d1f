use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(utf8 = false)]
enum Token {
    #[regex(br"[\x80-\xff]")]
    High,
    #[regex(br"[\xf0-\xff]")]
    Marker,
}

fn main() {
    Token::lexer(b"");
}
