use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a")]
    A,
    #[token("b")]
    B,
    #[token("/", after(A, B))]
    Divide,
    #[token("/", not_after(A))]
    Slash,
}

fn main() {}
