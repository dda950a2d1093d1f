/// Peeks at every token before it takes it.
#[inline(never)]
pub fn run(text: &str) -> u64 {
    let mut tokens = Token::lexer(text).buffered::<1>();
    let mut digest = 0;
    while let Some(&peeked) = tokens.peek() {
        let Some(taken) = tokens.next() else { break };
        let both = peeked.map_or(ERROR, code) & taken.map_or(ERROR, code);
        digest = fold(digest, both, tokens.span());
    }
    digest
}
