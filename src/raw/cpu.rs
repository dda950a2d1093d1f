//! Vector instructions that the target doesn't promise, but the processor may have.
//!
//! Scans can't use them, since a call for each token would cost more than it gains. Work on a whole
//! piece of input can. It asks the processor itself, so it needs no `std`.

#[cfg(all(
    any(target_arch = "x86_64", target_arch = "x86"),
    target_feature = "sse2",
    not(any(miri, target_env = "sgx")),
))]
#[path = "cpu/x86.rs"]
mod target;

#[cfg(all(target_arch = "aarch64", target_feature = "neon", not(miri)))]
#[path = "cpu/neon.rs"]
mod target;

#[cfg(not(any(
    all(
        any(target_arch = "x86_64", target_arch = "x86"),
        target_feature = "sse2",
        not(any(miri, target_env = "sgx")),
    ),
    all(target_arch = "aarch64", target_feature = "neon", not(miri)),
)))]
mod target {
    #[inline]
    pub fn run_widest<J: crate::raw::lanes::Job>(job: J) -> J::Output {
        job.run_plain()
    }

    #[cfg(test)]
    pub fn run_each<J: crate::raw::lanes::Job + Copy>(job: J, mut see: impl FnMut(J::Output)) {
        see(job.run_plain());
    }
}

#[cfg(test)]
pub use target::run_each;
pub use target::run_widest;
