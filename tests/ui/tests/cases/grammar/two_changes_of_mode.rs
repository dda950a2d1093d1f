use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("<", push = Tag)]
    Open,
    #[token(">", mode = Tag, pop, goto = Main)]
    Close,
}

fn main() {
    Token::lexer("");
}
