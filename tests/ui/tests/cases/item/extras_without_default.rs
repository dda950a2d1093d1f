use lexer_kit::Lexer;

struct Symbols;

#[derive(Lexer)]
#[lexer(extras = Symbols)]
enum Token {
    #[token("+")]
    Plus,
}

fn main() {
    Token::lexer("");
}
