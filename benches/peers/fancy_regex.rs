// `PATTERN` stands for the pattern.

thread_local! {
    static REGEX: fancy_regex::Regex = fancy_regex::Regex::new(PATTERN).unwrap();
}

#[inline(never)]
pub fn run(text: &str) -> u64 {
    REGEX.with(|regex| {
        regex.find_iter(text).fold(0, |digest, piece| fold(digest, 0, piece.unwrap().range()))
    })
}
