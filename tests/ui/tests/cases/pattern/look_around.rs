use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(subpattern whole = "[0-9]+(?![.])")]
enum Token {
    #[regex("(?!if)[a-z]+")]
    Name,
    #[regex("(#(?=[a-z]))+")]
    Hash,
    #[regex("(?<=[.])[0-9]+")]
    Index,
    #[regex("(?&whole)")]
    Int,
}

fn main() {
    Token::lexer("");
}
