use lexer_kit::Lexer;

#[derive(Lexer)]
union Token {
    int: u32,
    real: f32,
}

fn main() {
    Token::lexer("");
}
