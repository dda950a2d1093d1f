//! Lending a value as one of another type, in the memory where it lies.

use core::mem::{self, ManuallyDrop};

/// Converts the value in `slot`, lends the result to `work`, and converts it back, even if `work`
/// panics. The types must have the same size and alignment. If a conversion panics, the program
/// aborts.
///
/// A conversion that only moves fields to the same offsets compiles to nothing. That is how a feed
/// gives its lexer a shorter lifetime for each token, without copying the lexer's state.
#[inline(always)]
pub fn recast<A, B, R>(
    slot: &mut A,
    there: impl FnOnce(A) -> B,
    back: impl FnOnce(B) -> A,
    work: impl FnOnce(&mut B) -> R,
) -> R {
    assert!(size_of::<A>() == size_of::<B>() && align_of::<A>() == align_of::<B>());
    let slot: *mut A = slot;
    // SAFETY: the slot holds an `A`, is borrowed exclusively, and has room for a `B`.
    unsafe { convert(slot, there) };
    let lent = Lent { slot: slot.cast::<B>(), back: ManuallyDrop::new(back) };
    // SAFETY: the slot holds a `B` until `lent` is dropped, and the borrow can't outlive the call.
    work(unsafe { &mut *lent.slot })
}

/// A slot that holds a `B`, and is owed an `A`.
struct Lent<A, B, F: FnOnce(B) -> A> {
    slot: *mut B,
    back: ManuallyDrop<F>,
}

impl<A, B, F: FnOnce(B) -> A> Drop for Lent<A, B, F> {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: the slot holds a `B` and has room for an `A`. `back` is not used again.
        unsafe { convert(self.slot, ManuallyDrop::take(&mut self.back)) }
    }
}

/// # Safety
///
/// `slot` must hold a `From`, have room for a `To`, and be used by nothing else.
#[inline(always)]
unsafe fn convert<From, To>(slot: *mut From, conversion: impl FnOnce(From) -> To) {
    /// A panic during unwinding aborts, so nothing sees the slot while it is empty.
    struct Abort;

    impl Drop for Abort {
        #[inline]
        fn drop(&mut self) {
            panic!("a conversion in place panicked");
        }
    }

    let abort = Abort;
    // SAFETY: the caller's promise. The value that is read is overwritten without being dropped.
    unsafe { slot.cast::<To>().write(conversion(slot.read())) };
    mem::forget(abort);
}
