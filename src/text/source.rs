//! The two kinds of text that can be lexed: `str` and `[u8]`.

use core::fmt::Debug;
use core::ops::Range;

mod sealed {
    use crate::raw::checked::Encoding;

    pub trait Sealed: Encoding + core::ops::Index<super::Range<usize>, Output = Self> {}

    impl Sealed for str {}
    impl Sealed for [u8] {}

    pub trait SealedChunk {}

    impl SealedChunk for u8 {}
    impl<const N: usize> SealedChunk for &[u8; N] {}
}

/// Text that a lexer reads: `str`, or `[u8]` under `#[lexer(utf8 = false)]`. It is sealed.
///
/// ```
/// use lexer_kit::Source;
///
/// assert_eq!("né".slice(1..3), Some("é"));
/// assert_eq!("né".find_boundary(2), 3);
/// assert_eq!("né".read::<u8>(0), Some(b'n'));
/// ```
#[allow(clippy::len_without_is_empty)]
pub trait Source: sealed::Sealed {
    /// A borrowed piece of the text: `&str` or `&[u8]`.
    type Slice<'a>: Copy + Eq + Debug
    where
        Self: 'a;

    /// The piece at `range`, or `None` if either end is not a [boundary](Self::is_boundary).
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// Whether a token can start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;

    /// The length in bytes.
    #[inline]
    fn len(&self) -> usize {
        self.raw_bytes().len()
    }

    /// The first boundary at or after `index`. Past the end, `index` itself.
    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        (index..=self.len()).find(|&index| self.is_boundary(index)).unwrap_or(index)
    }

    /// The byte, or the array of bytes, at `offset`. `None` if it would reach past the end.
    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.as_ref().get(offset..)?)
    }

    /// For code ported from logos.
    ///
    /// # Safety
    ///
    /// Nothing is required: a bad range panics.
    #[doc(hidden)]
    #[allow(unsafe_code)]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        self.slice(range).expect("the range should lie on boundaries of the source")
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        crate::raw::substring(self, range.start, range.end)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }
}

/// What [`Source::read`] can return: `u8` or `&[u8; N]`. It is sealed.
pub trait Chunk<'a>: Copy + Eq + sealed::SealedChunk {
    /// The length in bytes.
    const SIZE: usize;

    #[doc(hidden)]
    fn from_slice(bytes: &'a [u8]) -> Option<Self>;
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    #[inline]
    fn from_slice(bytes: &[u8]) -> Option<u8> {
        bytes.first().copied()
    }
}

impl<'a, const N: usize> Chunk<'a> for &'a [u8; N] {
    const SIZE: usize = N;

    #[inline]
    fn from_slice(bytes: &'a [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}
