//! From text to the fields of a variant whose rule has no callback.
//!
//! The type of a field picks an impl, and the compiler infers `How` from the one that applies. So an
//! alias works as well as the type that it stands for.

use core::marker::PhantomData;
use core::str::FromStr;

/// A field that gets the text as it is.
#[diagnostic::on_unimplemented(
    message = "this rule needs a callback to make a `{Self}`",
    label = "with no callback, the field gets the matched text, a `{S}`",
    note = "add a callback, which may return `{Self}` or an `Option` or a `Result` of it, as in `|lex| lex.slice().parse().ok()`"
)]
pub trait FromSlice<S> {
    fn from_slice(slice: S) -> Self;
}

#[diagnostic::do_not_recommend]
impl<S> FromSlice<S> for S {
    #[inline(always)]
    fn from_slice(slice: S) -> S {
        slice
    }
}

/// The field of a token that the lexer makes by itself.
#[diagnostic::on_unimplemented(
    message = "the lexer makes this token by itself, and has no `{Self}` to put in it",
    label = "this field gets the token's text, a `{S}`",
    note = "give the field that type, or remove it"
)]
pub trait FromText<S> {
    fn from_text(text: S) -> Self;
}

#[diagnostic::do_not_recommend]
impl<S> FromText<S> for S {
    #[inline(always)]
    fn from_text(text: S) -> S {
        text
    }
}

pub struct AsText;
pub struct Parsed;
pub struct InOption<How>(PhantomData<How>);

/// A field that is made from the text of a group, or of the whole match.
#[diagnostic::on_unimplemented(
    message = "the lexer can't make a `{Self}` from text",
    label = "this is neither `{S}` nor a type with `FromStr`, nor an `Option` of either",
    note = "give the rule a callback that makes the value, or implement `FromStr` if the type is defined in your crate"
)]
pub trait FromPart<S, How>: Sized {
    /// `None` rejects the token.
    fn from_part(text: S) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<S> FromPart<S, AsText> for S {
    #[inline(always)]
    fn from_part(text: S) -> Option<S> {
        Some(text)
    }
}

#[diagnostic::do_not_recommend]
impl<T: FromStr> FromPart<&str, Parsed> for T {
    #[inline]
    fn from_part(text: &str) -> Option<T> {
        text.parse().ok()
    }
}

#[diagnostic::do_not_recommend]
impl<T: FromStr> FromPart<&[u8], Parsed> for T {
    #[inline]
    fn from_part(bytes: &[u8]) -> Option<T> {
        core::str::from_utf8(bytes).ok()?.parse().ok()
    }
}

#[diagnostic::do_not_recommend]
impl<S, How, T: FromPart<S, How>> FromPart<S, InOption<How>> for Option<T> {
    #[inline]
    fn from_part(text: S) -> Option<Self> {
        T::from_part(text).map(Some)
    }
}

/// A field whose group may take no part in a match.
#[diagnostic::on_unimplemented(
    message = "a group that may take no part in a match can't fill a `{Self}`",
    label = "this must be an `Option` of `{S}`, or of a type with `FromStr`",
    note = "it is `None` where the group took no part; or move the `?` inside the group, so that it always does"
)]
pub trait FromOptionalPart<S, How>: Sized {
    /// `None` rejects the token.
    fn from_part(text: Option<S>) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<S, How, T: FromPart<S, How>> FromOptionalPart<S, How> for Option<T> {
    #[inline]
    fn from_part(text: Option<S>) -> Option<Self> {
        match text {
            Some(text) => T::from_part(text).map(Some),
            None => Some(None),
        }
    }
}
