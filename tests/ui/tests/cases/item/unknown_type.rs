use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(extras = Symbols, error = Problem)]
enum Token {
    #[regex("[a-z]+", |lex| lex.extras.intern(lex.slice()))]
    Word(u32),
}

fn main() {
    Token::lexer("");
}
