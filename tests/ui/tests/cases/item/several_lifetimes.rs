use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token<'text, 'arena> {
    #[regex("[a-z]+")]
    Word(&'text str),
    Interned(&'arena str),
}

fn main() {
    Token::lexer("");
}
