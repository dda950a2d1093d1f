use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(skip " +", priority = 3)]
#[lexer(eof)]
enum Token {
    #[token("+", name = "plus")]
    Plus,
    #[token("-")]
    #[lexer(priority = 3)]
    Minus,
    #[lexer(tie_break = first)]
    Other,
}

fn main() {
    Token::lexer("");
}
