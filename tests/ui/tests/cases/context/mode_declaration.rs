use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(mode = Text, mode(inherit = Main), mode(A, inherits = Main), mode(B, otherwise = skip))]
#[lexer(mode(C, inherit = A), mode(C, inherit = B), may_end, limits(mode_depth = 65_536))]
enum Token {
    #[token("a", pop = maybe)]
    A,
    #[token("b", mode(*, A))]
    B,
}

fn main() {}
