use lexer_kit::Lexer;

fn word(lex: &mut Lexer<Token>) -> Option<usize> {
    Some(lex.slice().len())
}

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice())]
    Int(u64),
    #[regex("[a-z]+", word)]
    Word(String),
    #[regex("=+", |lex| { lex.slice().len(); })]
    Rule(usize),
    #[regex("-+", |_| Box::new(1_u8))]
    Boxed(Box<dyn std::fmt::Debug>),
    #[regex("[A-Z]", |_| Some(1))]
    Letter(char),
    #[regex("#", |_| (1, 2, 3))]
    Pair(u8, u8),
}

fn main() {
    Token::lexer("");
}
