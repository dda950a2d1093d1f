//! Lending a value as one of another type, in the memory where it lies.

use core::mem::{self, ManuallyDrop, MaybeUninit};

/// Converts the value in `slot`, lends the result to `work`, and converts it back, even if `work`
/// panics. If a conversion panics, the program aborts.
///
/// The result takes the value's own memory, if it fits. A conversion that only moves fields to
/// the same offsets then compiles to nothing. That is how a feed gives its lexer a shorter lifetime
/// for each token, without copying the lexer's state.
#[inline(always)]
pub fn recast<A, B, R>(
    slot: &mut A,
    there: impl FnOnce(A) -> B,
    back: impl FnOnce(B) -> A,
    work: impl FnOnce(&mut B) -> R,
) -> R {
    let home: *mut A = slot;
    let mut spare = MaybeUninit::<B>::uninit();
    let fits = size_of::<B>() <= size_of::<A>() && align_of::<B>() <= align_of::<A>();
    let away = if fits { home.cast() } else { spare.as_mut_ptr() };
    // SAFETY: `home` holds an `A` and is borrowed exclusively. `away` has room for a `B`.
    unsafe { convert(home, away, there) };
    let _lent = Lent { home, away, back: ManuallyDrop::new(back) };
    // SAFETY: `away` holds a `B` until `_lent` is dropped, and the borrow can't outlive the call.
    work(unsafe { &mut *away })
}

/// `away` holds a `B`, and `home` is owed an `A`.
struct Lent<A, B, F: FnOnce(B) -> A> {
    home: *mut A,
    away: *mut B,
    back: ManuallyDrop<F>,
}

impl<A, B, F: FnOnce(B) -> A> Drop for Lent<A, B, F> {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: the invariant. `back` is not used again.
        unsafe { convert(self.away, self.home, ManuallyDrop::take(&mut self.back)) }
    }
}

/// # Safety
///
/// `from` must hold a value, which is moved out. `to` must have room for one, and may be `from`.
#[inline(always)]
unsafe fn convert<From, To>(from: *mut From, to: *mut To, conversion: impl FnOnce(From) -> To) {
    /// A panic during unwinding aborts, so nothing sees the slot while it is empty.
    struct Abort;

    impl Drop for Abort {
        #[inline]
        fn drop(&mut self) {
            panic!("a conversion in place panicked");
        }
    }

    let abort = Abort;
    // SAFETY: the caller's promise. The read is over before the write starts.
    unsafe { to.write(conversion(from.read())) };
    mem::forget(abort);
}
