// Prose in any script.
grammar! {
    #[lexer(skip r"\s+")]
    enum Token {
        #[regex(r"\p{L}+")] Word,
        #[regex(r"[0-9]+")] Number,
        #[regex(r"\p{P}")] Punctuation,
    }
}

fn code(token: Token) -> u64 {
    token as u64
}
