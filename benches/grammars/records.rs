// Long tokens that take next to no time to scan, so that checking UTF-8 is most of a feed's work.
grammar! {
    #[lexer(skip r"\{")]
    enum Token {
        #[regex(r"[^{]+")] Record,
    }
}

fn code(token: Token) -> u64 {
    token as u64
}
