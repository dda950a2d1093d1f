use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(skip " " extras = u8)]
enum Token {
    #[regex("[0-9]+" |lex| lex.slice().len())]
    Int(usize),
}

fn main() {
    Token::lexer("");
}
