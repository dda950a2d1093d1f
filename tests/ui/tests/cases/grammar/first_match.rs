use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(matching = first)]
enum Priority {
    #[regex("[a-z]+", priority = 3)]
    Name,
}

#[derive(Lexer)]
#[lexer(matching = first)]
enum Hidden {
    #[regex("[a-z]+")]
    Name,
    #[token("if")]
    If,
}

#[derive(Lexer)]
#[lexer(matching = shortest, ignore(ascii_case))]
enum Malformed {}

fn main() {}
