// On `abab…`, two cycles fail by turns, so one remembered state is not enough.
grammar! {
    enum Token {
        #[token("a")] A,
        #[token("b")] B,
        #[regex("(ab)+c")] Abc,
        #[regex("(ba)+d")] Bad,
    }
}

fn code(token: Token) -> u64 {
    token as u64
}
