// JSON, as strict as RFC 8259. The C peers read this file too: keep to one variant a line.
grammar! {
    #[lexer(skip r"[ \t\r\n]+")]
    enum Token {
        #[regex(r#""[^"\\\x00-\x1F]*(\\(["\\/bfnrt]|u[0-9a-fA-F]{4})[^"\\\x00-\x1F]*)*""#)] String,
        #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,
        #[token("true")] True,
        #[token("false")] False,
        #[token("null")] Null,
        #[token("{")] OpenBrace,
        #[token("}")] CloseBrace,
        #[token("[")] OpenBracket,
        #[token("]")] CloseBracket,
        #[token(":")] Colon,
        #[token(",")] Comma,
    }
}

fn code(token: Token) -> u64 {
    token as u64
}
