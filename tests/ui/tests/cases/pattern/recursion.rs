use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(subpattern nested = r"\((?&nested)*\)")]
enum Token {
    #[regex("(?&nested)")]
    Group,
}

fn main() {
    Token::lexer("");
}
