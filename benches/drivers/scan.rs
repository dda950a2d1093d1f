/// Calls `next` to the end of the text, and returns the digest of the tokens.
#[inline(never)]
pub fn run(text: &str) -> u64 {
    let mut lexer = Token::lexer(AsRef::as_ref(text));
    let mut digest = 0;
    while let Some(token) = lexer.next() {
        digest = fold(digest, token.map_or(ERROR, code), lexer.span());
    }
    digest
}
