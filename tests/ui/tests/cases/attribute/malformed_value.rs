use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(skip = " ", utf8 = "no", tie_break = last, extras(u8))]
enum Token {
    #[token("+", priority = -1)]
    Plus,
    #[token("if", ignore(ascii_case))]
    If,
    #[token("(", push = "Inner")]
    Open,
    #[lexer(name = end)]
    End,
}

fn main() {
    Token::lexer("");
}
