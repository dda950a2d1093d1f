// On `<<<…`, each `<` starts a tag that never closes.
grammar! {
    enum Token {
        #[token("<")] Less,
        #[regex("<[^>]*>")] Tag,
    }
}

fn code(token: Token) -> u64 {
    token as u64
}
