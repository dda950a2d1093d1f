use lexer_kit::Lexer;

struct Problem;

#[derive(Lexer)]
#[lexer(error = Problem)]
enum Token {
    #[token("+")]
    Plus,
}

fn main() {
    Token::lexer("");
}
