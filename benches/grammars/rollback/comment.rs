// On `/* /* /* …`, each `/` starts a comment that never closes.
grammar! {
    enum Token {
        #[token("/")] Slash,
        #[token("*")] Star,
        #[token(" ")] Space,
        #[regex(r"/\*[^*]*\*+([^/*][^*]*\*+)*/")] Comment,
    }
}

fn code(token: Token) -> u64 {
    token as u64
}
