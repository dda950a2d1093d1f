/// Reads the text through `io::Read`.
#[inline(never)]
pub fn run(text: &str) -> u64 {
    let mut stream = lexer_kit::Stream::<Token, _>::new(text.as_bytes());
    let mut digest = 0;
    while let Some((token, place)) = stream.next_token().expect("the text is UTF-8") {
        digest = fold(digest, token.map_or(ERROR, code), place.span());
    }
    digest
}
