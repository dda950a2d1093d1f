use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(limits(code_size = 100))]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("[01]*1[01]{7}")]
    Frame,
    #[token("+")]
    Plus,
}

fn main() {
    Token::lexer("");
}

#[derive(Lexer)]
#[lexer(limits(code_size = 100), subpattern tail = "[01]{7}")]
enum CountsInASubpattern {
    #[regex("[01]*1(?&tail)")]
    Frame,
}

#[derive(Lexer)]
#[lexer(limits(code_size = 100))]
enum CountsNothing {
    #[regex(r"\p{L}+")]
    Word,
}
