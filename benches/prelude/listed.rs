// Takes the place of `timed.rs` in the build that reports each token, for the equality check.

pub const ERROR: u64 = 0xFFFF;

thread_local! {
    static LISTENER: std::cell::Cell<Option<(Report, usize)>> = const { std::cell::Cell::new(None) };
    static PAYLOAD: std::cell::Cell<u64> = const { std::cell::Cell::new(0) };
}

fn listen(report: Report, tokens: usize) {
    LISTENER.set(Some((report, tokens)));
}

pub fn fold(digest: u64, code: u64, span: std::ops::Range<usize>) -> u64 {
    if let Some((report, tokens)) = LISTENER.get() {
        report(tokens, code, span.start, span.end, PAYLOAD.take());
    }
    let place = (span.start + 2 * span.end) as u64;
    digest.rotate_left(7).wrapping_add(code.wrapping_add(place))
}

/// Payloads are compared by a hash of how they print.
pub fn keep<T: std::fmt::Debug>(token: &T) {
    let mut hasher = std::hash::DefaultHasher::new();
    std::hash::Hasher::write(&mut hasher, format!("{token:?}").as_bytes());
    PAYLOAD.set(std::hash::Hasher::finish(&hasher));
}
