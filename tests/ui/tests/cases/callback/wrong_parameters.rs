use lexer_kit::Lexer;

fn length(text: &str) -> usize {
    text.len()
}

fn constant() -> usize {
    1
}

#[derive(Lexer)]
enum Token {
    #[regex("a+", length)]
    A(usize),
    #[regex("b+", constant)]
    B(usize),
    #[regex("c+", || 1)]
    C(usize),
    #[regex("d+", |text: &str| text.len())]
    D(usize),
}

fn main() {
    Token::lexer("");
}
