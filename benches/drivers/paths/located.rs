/// Takes the line and column of both ends of each token.
#[inline(never)]
pub fn run(text: &str) -> u64 {
    let mut digest = 0;
    for (token, place) in Token::lexer(text).located() {
        let (start, end) = (place.start.line + place.start.column, place.end.line + place.end.column);
        digest = fold(digest, token.map_or(ERROR, code), start..end);
    }
    digest
}
