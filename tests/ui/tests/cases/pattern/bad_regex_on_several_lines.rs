use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex(
        r"(?x)
        [0-9]+      # whole part
        \.[0-9]{2,1} # fraction
        "
    )]
    Real,
}

fn main() {
    Token::lexer("");
}
