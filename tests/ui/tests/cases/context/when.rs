use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(extras = bool)]
enum Token {
    #[token("a", when = true)]
    #[token("b", when = || true)]
    #[token("c", when(is_on))]
    Letter,
}

fn main() {}
