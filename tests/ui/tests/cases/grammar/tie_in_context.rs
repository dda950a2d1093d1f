use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex(r"(?m)^#")]
    Directive,
    #[regex("#(?=[a-z])")]
    Hashtag,
}

fn main() {
    Token::lexer("");
}
