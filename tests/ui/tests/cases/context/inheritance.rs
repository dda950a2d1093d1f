use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(mode(A, inherit = B), mode(B, inherit = A))]
enum Cycle {
    #[token("a", push = A)]
    A,
}

#[derive(Lexer)]
#[lexer(mode(A, inherit = Mian))]
enum Unknown {
    #[token("a", push = A)]
    A,
}

#[derive(Lexer)]
#[lexer(mode(Unused, inherit = Main))]
enum Unreached {
    #[token("a")]
    A,
}

fn main() {}
