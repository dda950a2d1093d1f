//! A loop that either returns a borrow of its buffer or refills it.
//!
//! The borrow checker rejects that loop: once one path returns the borrow, it counts as alive on
//! every path.

/// A type for each lifetime.
pub trait Borrowed {
    type Of<'a>;
}

/// What `attempt` borrows from `owner`; or, if it returns nothing, `owner` again.
#[inline]
pub fn lend_or_keep<'a, O, F: Borrowed>(
    owner: &'a mut O,
    attempt: impl for<'any> FnOnce(&'any mut O) -> Option<F::Of<'any>>,
) -> Result<F::Of<'a>, &'a mut O> {
    let owner: *mut O = owner;
    // SAFETY: `owner` comes from an exclusive borrow for `'a`, which is not used again.
    match attempt(unsafe { &mut *owner }) {
        Some(lent) => Ok(lent),
        // SAFETY: `attempt` works for any lifetime, however short, so its result is the only place
        // where the first borrow could outlive the call. That result is `None`.
        None => Err(unsafe { &mut *owner }),
    }
}
