/// The code of an error, which no token has.
pub const ERROR: u64 = 255;

/// Consumes a token's code and span. It must cost next to nothing, yet leave the compiler no part
/// of the token to discard. `peers/driver.h` has the same in C.
#[inline(always)]
pub fn fold(digest: u64, code: u64, span: std::ops::Range<usize>) -> u64 {
    let place = (span.start + 2 * span.end) as u64;
    digest.rotate_left(7).wrapping_add(code.wrapping_add(place))
}
