// JSON over `[u8]`. A string may hold any byte above ASCII, so neither side decodes UTF-8.
grammar! {
    #[lexer(utf8 = false, skip br"[ \t\r\n]+")]
    enum Token {
        #[regex(br#""[^"\\\x00-\x1F]*(\\(["\\/bfnrt]|u[0-9a-fA-F]{4})[^"\\\x00-\x1F]*)*""#)] String,
        #[regex(br"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,
        #[token(b"true")] True,
        #[token(b"false")] False,
        #[token(b"null")] Null,
        #[token(b"{")] OpenBrace,
        #[token(b"}")] CloseBrace,
        #[token(b"[")] OpenBracket,
        #[token(b"]")] CloseBracket,
        #[token(b":")] Colon,
        #[token(b",")] Comma,
    }
}

fn code(token: Token) -> u64 {
    token as u64
}
