use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(matching = first)]
enum First {
    #[regex("(ab)++")]
    Pairs,
}

#[derive(Lexer)]
enum Longest {
    #[regex("[a-z]++")]
    Name,
}

fn main() {}
