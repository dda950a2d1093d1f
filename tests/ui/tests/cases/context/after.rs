use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("#")]
    #[lexer(trivia)]
    Comment,
    #[lexer(on_error)]
    Error,
    #[token("1", after(Nmae))]
    #[token("2", not_after(Semicolon))]
    #[token("3", after(Comment))]
    #[token("4", after(Error))]
    #[token("5", after(Name), not_after(start))]
    #[token("6", after())]
    Digit,
    #[token("7")]
    #[lexer(after(Name))]
    Misplaced,
}

fn main() {}
