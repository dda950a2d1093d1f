//! Where a feed keeps its text, and what else grows if that does.

use crate::raw::checked::Storage;

/// The memory of a [`Feed`](crate::Feed). What it holds at first is overwritten. It is sealed.
///
/// `&mut [u8]`, `&mut [u8; N]` and `[u8; N]` need no allocator. A `Vec<u8>` grows, up to the feed's
/// limit, and needs the feature `std`.
pub trait FeedBuffer: Storage {
    #[doc(hidden)]
    type __Cache<T>: Cache<T>;
}

impl FeedBuffer for &mut [u8] {
    type __Cache<T> = Few<T>;
}

impl<const N: usize> FeedBuffer for &mut [u8; N] {
    type __Cache<T> = Few<T>;
}

impl<const N: usize> FeedBuffer for [u8; N] {
    type __Cache<T> = Few<T>;
}

#[cfg(feature = "std")]
impl FeedBuffer for std::vec::Vec<u8> {
    type __Cache<T> = std::vec::Vec<T>;
}

/// Values that can be made again if they are forgotten.
pub trait Cache<T>: Default {
    fn find_or_add(&mut self, is_wanted: impl Fn(&T) -> bool, new: T) -> &mut T;
}

/// When it is full, a new value replaces the last.
pub struct Few<T>([Option<T>; 4]);

impl<T> Default for Few<T> {
    fn default() -> Self {
        Self([const { None }; 4])
    }
}

impl<T> Cache<T> for Few<T> {
    fn find_or_add(&mut self, is_wanted: impl Fn(&T) -> bool, new: T) -> &mut T {
        match self.0.iter().position(|slot| slot.as_ref().is_none_or(&is_wanted)) {
            Some(index) => self.0[index].get_or_insert(new),
            None => self.0[self.0.len() - 1].insert(new),
        }
    }
}

#[cfg(feature = "std")]
impl<T> Cache<T> for std::vec::Vec<T> {
    fn find_or_add(&mut self, is_wanted: impl Fn(&T) -> bool, new: T) -> &mut T {
        let index = self.iter().position(is_wanted).unwrap_or(self.len());
        if index == self.len() {
            self.push(new);
        }
        &mut self[index]
    }
}
