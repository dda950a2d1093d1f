//! Bytes of which a part is known to be text, so that it can be lent as a `str` at no cost.

use core::marker::PhantomData;

use super::utf8;

/// `str` or `[u8]`.
pub trait Encoding: AsRef<[u8]> {
    const IS_UTF8: bool;

    fn empty<'a>() -> &'a Self;

    /// As `as_ref`, but no call even in unoptimised code.
    fn raw_bytes(&self) -> &[u8];

    /// # Safety
    ///
    /// If `IS_UTF8`, the bytes must be UTF-8.
    unsafe fn from_checked(bytes: &[u8]) -> &Self;
}

impl Encoding for str {
    const IS_UTF8: bool = true;

    #[inline(always)]
    fn empty<'a>() -> &'a str {
        ""
    }

    #[inline(always)]
    fn raw_bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    unsafe fn from_checked(bytes: &[u8]) -> &str {
        // SAFETY: the caller's promise.
        unsafe { core::str::from_utf8_unchecked(bytes) }
    }
}

impl Encoding for [u8] {
    const IS_UTF8: bool = false;

    #[inline(always)]
    fn empty<'a>() -> &'a [u8] {
        &[]
    }

    #[inline(always)]
    fn raw_bytes(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    unsafe fn from_checked(bytes: &[u8]) -> &[u8] {
        bytes
    }
}

/// Memory for bytes.
///
/// # Safety
///
/// `as_ref` and `as_mut` must give the same bytes, and keep them as they were left. Only `grow_to`
/// may change their number, by adding to their end.
pub unsafe trait Storage: AsRef<[u8]> + AsMut<[u8]> {
    const GROWS: bool = false;

    /// Makes it at least `len` bytes long, if it can grow.
    #[inline]
    fn grow_to(&mut self, _len: usize) {}
}

// SAFETY: the borrow is exclusive.
unsafe impl Storage for &mut [u8] {}

// SAFETY: the borrow is exclusive.
unsafe impl<const N: usize> Storage for &mut [u8; N] {}

// SAFETY: an array owns its bytes.
unsafe impl<const N: usize> Storage for [u8; N] {}

// SAFETY: a vector owns its bytes, and is never made shorter here.
#[cfg(feature = "std")]
unsafe impl Storage for std::vec::Vec<u8> {
    const GROWS: bool = true;

    #[inline]
    fn grow_to(&mut self, len: usize) {
        // Unoptimised, `resize` writes a byte at a time, and a short stream spends its time there.
        let zeros = &[0; 1024];
        self.reserve(len.saturating_sub(self.len()));
        while len > self.len() {
            self.extend_from_slice(&zeros[..zeros.len().min(len - self.len())]);
        }
    }
}

/// A queue of bytes that starts with text.
///
/// Always `text <= filled <= storage.len()`, and the first `text` bytes are a valid `S`. Those from
/// there to `filled` are a cut character, or start with bytes that are not UTF-8.
pub struct Checked<S: ?Sized, B> {
    storage: B,
    text: usize,
    filled: usize,
    encoding: PhantomData<fn(&S)>,
}

impl<S: Encoding + ?Sized, B: Storage> Checked<S, B> {
    #[inline]
    pub fn new(storage: B) -> Self {
        Self { storage, text: 0, filled: 0, encoding: PhantomData }
    }

    #[inline(always)]
    pub fn text(&self) -> &S {
        // SAFETY: the invariant.
        unsafe { S::from_checked(self.storage.as_ref().get_unchecked(..self.text)) }
    }

    /// The text, and the bytes after it.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        &self.storage.as_ref()[..self.filled]
    }

    /// How many bytes it can ever hold.
    #[inline]
    pub fn capacity(&self) -> usize {
        if B::GROWS { isize::MAX as usize } else { self.storage.as_ref().len() }
    }

    /// Room for `len` more bytes, which must be within the capacity.
    #[inline]
    pub fn spare(&mut self, len: usize) -> &mut [u8] {
        self.storage.grow_to(self.filled + len);
        &mut self.storage.as_mut()[self.filled..][..len]
    }

    /// Adds the first `len` spare bytes. Returns whether the bytes can still all become text.
    #[inline]
    pub fn commit(&mut self, len: usize) -> bool {
        self.filled += self.storage.as_ref()[self.filled..][..len].len();
        let new = &self.bytes()[self.text..];
        let (valid, is_flawed) =
            if S::IS_UTF8 { utf8::valid_prefix(new) } else { (new.len(), false) };
        self.text += valid;
        !is_flawed
    }

    /// Drops the first `len` bytes. It panics unless they end on a boundary of the text.
    #[inline]
    pub fn discard(&mut self, len: usize) {
        let kept = &self.text().as_ref()[len..];
        assert!(!S::IS_UTF8 || kept.first().is_none_or(|byte| byte & 0xC0 != 0x80));
        self.storage.as_mut().copy_within(len..self.filled, 0);
        (self.text, self.filled) = (self.text - len, self.filled - len);
    }
}
