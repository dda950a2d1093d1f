use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(skip(" +", |lex| lex.slice().len()))]
enum Token {
    #[token("+")]
    Plus,
}

fn main() {
    Token::lexer("");
}
