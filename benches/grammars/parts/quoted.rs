// JSON whose strings lose their quotes: a group at a fixed distance from both ends.
grammar! {
    #[lexer(skip r"[ \t\r\n]+")]
    enum Token<'s> {
        #[regex(r#""(?<0>[^"\\]*(?:\\.[^"\\]*)*)""#)] // by the lexer
        #[regex(r#""[^"\\]*(?:\\.[^"\\]*)*""#, |lex| unquote(lex.slice()))] // by hand
        String(&'s str),
        #[regex(r"[-0-9a-z][-+.0-9a-zE]*")] Scalar,
        #[regex(r"[\[\]{}:,]")] Punctuation,
    }
}

fn unquote(string: &str) -> &str {
    &string[1..string.len() - 1]
}

fn code(token: Token<'_>) -> u64 {
    match token {
        Token::String(text) => place(text),
        Token::Scalar => 1,
        Token::Punctuation => 2,
    }
}
