// The comment that never closes, written with a lazy repeat.
grammar! {
    enum Token {
        #[token("/")] Slash,
        #[token("*")] Star,
        #[token(" ")] Space,
        #[regex(r"(?s)/\*.*?\*/")] Comment,
    }
}

fn code(token: Token) -> u64 {
    token as u64
}
