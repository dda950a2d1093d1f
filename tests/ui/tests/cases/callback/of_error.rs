use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(error(String, |lex| lex.span()))]
enum Token {
    #[token("+")]
    Plus,
}

fn main() {
    Token::lexer("");
}
