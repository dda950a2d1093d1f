use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(skip)]
enum Token {
    #[token]
    Plus,
    #[regex()]
    Int,
    #[token = "-"]
    Minus,
    #[regex(priority = 3, "[a-z]+")]
    Word,
}

fn main() {
    Token::lexer("");
}
