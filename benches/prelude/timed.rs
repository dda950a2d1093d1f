/// The code of an error, which no token has.
pub const ERROR: u64 = 0xFFFF;

/// Consumes a token's code and span. It must cost next to nothing, yet leave the compiler no part
/// of the token to discard. `peers/driver.h` has the same in C.
#[inline(always)]
pub fn fold(digest: u64, code: u64, span: std::ops::Range<usize>) -> u64 {
    let place = (span.start + 2 * span.end) as u64;
    digest.rotate_left(7).wrapping_add(code.wrapping_add(place))
}

/// Makes the compiler build a token's payload in full. It goes before the token's `fold`.
#[inline(always)]
pub fn keep<T: std::fmt::Debug>(token: &T) {
    std::hint::black_box(token);
}

/// Timed code reports nothing. `listed.rs` has the version that does.
#[inline(always)]
fn listen<R>(_report: R, _tokens: usize) {}
