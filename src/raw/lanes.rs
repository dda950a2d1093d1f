//! Work on a long stretch of bytes, written once for every width of vector.

/// A vector of bytes that can be shuffled. Only [`Job::run`] is ever handed a type that implements
/// this, and only on a processor that has its instructions. That is what makes the methods safe.
#[allow(dead_code, reason = "some targets have no vectors")]
pub trait Lanes: Copy {
    /// 16 or 32.
    const WIDTH: usize;

    /// The first `WIDTH` bytes. It panics if there are fewer.
    fn load(bytes: &[u8]) -> Self;
    fn splat(byte: u8) -> Self;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn saturating_sub(self, other: Self) -> Self;
    fn high_nibbles(self) -> Self;
    /// Replaces each byte, which must be below 16, by that one of `choices`.
    fn choose(self, choices: &[u8; 16]) -> Self;
    fn is_ascii(self) -> bool;
    fn is_zero(self) -> bool;
}

pub trait Job: Sized {
    type Output;

    /// It must be `#[inline(always)]`, to be compiled with the instructions that its caller enables.
    #[allow(dead_code, reason = "some targets have no vectors")]
    fn run<V: Lanes>(self) -> Self::Output;

    /// The same with no vectors.
    #[allow(dead_code, reason = "some targets always have vectors")]
    fn run_plain(self) -> Self::Output;
}
