use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[token(b"\xff\xfe")]
    Mark,
    #[regex(r#"(?-u)"[^"]*""#)]
    Text,
}

fn main() {
    Token::lexer("");
}
