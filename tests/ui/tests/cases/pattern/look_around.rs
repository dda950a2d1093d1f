use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("(?![a-z]*!)[a-z]+")]
    UnboundedInside,
    #[regex("(?<=[.]+)[0-9]+")]
    UnboundedBehind,
    #[regex("#[a-z]+(?<!x)")]
    BehindAtTheEnd,
    #[regex("@(?=a(?!b))")]
    Nested,
}

fn main() {
    Token::lexer("");
}
