// How the cl100k tokenizer splits text before it merges bytes. `PATTERN` stands for the pattern.
grammar! {
    #[lexer(matching = first)]
    enum Token {
        #[regex(PATTERN)] Piece,
    }
}

fn code(token: Token) -> u64 {
    token as u64
}
