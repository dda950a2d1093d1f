// JSON whose tokens carry their values.
grammar! {
    #[lexer(skip r"[ \t\r\n]+")]
    enum Token<'s> {
        #[regex(r#""[^"\\\x00-\x1F]*(\\(["\\/bfnrt]|u[0-9a-fA-F]{4})[^"\\\x00-\x1F]*)*""#, |lex| unquote(lex.slice()))]
        String(&'s str),
        #[regex(r"-?(0|[1-9][0-9]*)", |lex| lex.slice().parse().ok())]
        Integer(i64),
        #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)", |lex| lex.slice().parse().ok())]
        Real(f64),
        #[token("true", |_| true)]
        #[token("false", |_| false)]
        Bool(bool),
        #[token("null")] Null,
        #[token("{")] OpenBrace,
        #[token("}")] CloseBrace,
        #[token("[")] OpenBracket,
        #[token("]")] CloseBracket,
        #[token(":")] Colon,
        #[token(",")] Comma,
    }
}

fn unquote(string: &str) -> &str {
    &string[1..string.len() - 1]
}

/// The kind in the low four bits, and the payload above them.
fn code(token: Token<'_>) -> u64 {
    match token {
        Token::String(text) => (text.len() as u64) << 4,
        Token::Integer(value) => (value as u64) << 4 | 1,
        Token::Real(value) => value.to_bits() << 4 | 2,
        Token::Bool(value) => u64::from(value) << 4 | 3,
        Token::Null => 4,
        Token::OpenBrace => 5,
        Token::CloseBrace => 6,
        Token::OpenBracket => 7,
        Token::CloseBracket => 8,
        Token::Colon => 9,
        Token::Comma => 10,
    }
}
