use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(skip r"\s*", subpattern digit = "[0-9]", extrs = usize)]
enum Token<'s> {
    #[regex("(?&digt)+", |lex| lex.slice().parse().ok())]
    Int(u64),
    #[regex("[a-z]+", |lex| lex.extras += 1)]
    Word,
    #[regex("[a-f]+")]
    Hex(&'s str),
    #[regex("(a|b")]
    Choice,
    #[token("+", prio = 3)]
    Plus,
    #[token("-", |_| 1_u8)]
    Minus,
    #[regex("'.'")]
    Char(char),
    #[token("\"", push = Txt)]
    Quote,
    #[token("\"", mode = Text, pop)]
    Unquote,
}

fn main() {
    let mut lexer = Token::lexer("1 + 2");
    while let Some(Ok(token)) = lexer.next() {
        println!("{} {:?} {}", lexer_kit::Named::token_name(&token), lexer.mode(), lexer.extras);
    }
}
