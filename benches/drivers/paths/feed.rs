/// Pushes the text into a borrowed buffer of 64 KiB, as much at a time as fits.
#[inline(never)]
pub fn run(text: &str) -> u64 {
    let mut buffer = vec![0; 1 << 16];
    let mut feed = lexer_kit::Feed::<Token, _>::new(&mut buffer[..]);
    let mut rest = text.as_bytes();
    let mut digest = 0;
    loop {
        let has_ended = rest.is_empty();
        if has_ended {
            feed.finish();
        } else {
            rest = &rest[feed.push(rest)..];
        }
        while let Some((token, place)) = feed.next_token().expect("every token fits") {
            digest = fold(digest, token.map_or(ERROR, code), place.span());
        }
        if has_ended {
            return digest;
        }
    }
}
