//! Ways to ask for inlining that Rust has no attribute for. Neither changes what the code does.

/// `function`, by a way that only an optimiser sees through.
///
/// No `cfg` says whether code is optimised. Unoptimised, `#[inline(always)]` only makes frames grow,
/// since each copy keeps its own locals. A call through the result is inlined where that pays, and
/// stays a call where it doesn't.
#[inline]
pub fn when_optimized<F>(function: F) -> F {
    function
}

/// Calls an `#[inline(always)]` function. It is inlined if this has one caller, and shared otherwise.
///
/// LLVM does so by itself, but only up to a size that a real grammar's callbacks soon pass. So it is
/// shown this stand-in, which is too heavy to copy and light enough to move. Once that is inlined,
/// the pointer is known, and the function follows.
#[inline]
pub fn into_lone_caller<A, B, R>(function: &fn(A, B) -> R, first: A, second: B) -> R {
    /// `$statement`, doubled for each `x`. LLVM copies up to some 160 instructions into a loop.
    macro_rules! repeat {
        ($statement:block) => { $statement };
        (x $($rest:tt)*) => { repeat!($($rest)*); repeat!($($rest)*); };
    }
    repeat!(x x x x x x x x { weight!() });
    function(first, second)
}

/// An instruction to the optimiser, and none to the processor.
#[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
macro_rules! weight {
    // SAFETY: the assembly is empty.
    () => {
        unsafe { core::arch::asm!("", options(nomem, nostack, preserves_flags)) }
    };
}

#[cfg(not(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri))))]
macro_rules! weight {
    () => {
        core::sync::atomic::compiler_fence(core::sync::atomic::Ordering::SeqCst)
    };
}
use weight;
