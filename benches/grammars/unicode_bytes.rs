// Words and numbers over `[u8]`, with the Unicode classes that people write without meaning to.
grammar! {
    #[lexer(utf8 = false, skip r"\s+")]
    enum Token {
        #[regex(r"[A-Za-z_]\w*")] Word,
        #[regex(r"\d+(\.\d+)?")] Number,
        #[regex(r"[[:punct:]&&[^_]]")] Punctuation,
    }
}

fn code(token: Token) -> u64 {
    token as u64
}
