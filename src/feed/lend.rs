//! Tokens that borrow from a buffer, each for a lifetime of its own.

use core::marker::PhantomData;

use super::place::Place;
use crate::lexer::lex::{Lex, Rebind};
use crate::raw::lend::Borrowed;

/// A token enum that a [`Feed`](crate::Feed) or a `Stream` can lend for `'a`.
///
/// That is every derived enum whose extras don't borrow from the source, and in which no field has
/// both the source's lifetime and another. Generic code asks for `T: for<'a> Lend<'a>`, and puts its
/// bounds on the tokens and their errors inside that.
///
/// ```
/// use std::fmt::Debug;
/// use std::io::{self, Read};
///
/// use lexer_kit::{Lend, Lex, Lexer, Stream};
///
/// fn list<T>(reader: impl Read) -> io::Result<Vec<String>>
/// where
///     T: Lex<'static, Extras = ()> + for<'a> Lend<'a, Token: Debug + Lex<'a, Error: Debug>>,
/// {
///     let (mut stream, mut items) = (Stream::<T, _>::new(reader), Vec::new());
///     while let Some((token, _)) = stream.next_token()? {
///         items.push(format!("{token:?}"));
///     }
///     Ok(items)
/// }
///
/// #[derive(Lexer, Debug)]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// assert_eq!(list::<Token>("a?".as_bytes())?, [r#"Ok(Word("a"))"#, "Err(())"]);
/// # Ok::<(), io::Error>(())
/// ```
pub trait Lend<'a>: Lex<'static> {
    /// The same enum, borrowing from the source for `'a`.
    type Token: Lex<'a, Source = Self::Source, Extras = Self::Extras, __Machine = Self::__Machine>;
}

impl<'a, T: Lex<'static, __Rebinder: Rebind<'a>>> Lend<'a> for T
where
    <T::__Rebinder as Rebind<'a>>::Token:
        Lex<'a, Source = T::Source, Extras = T::Extras, __Machine = T::__Machine>,
{
    type Token = <T::__Rebinder as Rebind<'a>>::Token;
}

pub(super) type Lent<'a, T> = <T as Lend<'a>>::Token;

pub(super) type Item<'a, T> =
    (Result<Lent<'a, T>, <Lent<'a, T> as Lex<'a>>::Error>, Place<'a, <T as Lex<'static>>::Source>);

pub(super) struct Items<T>(PhantomData<T>);

impl<T: for<'a> Lend<'a>> Borrowed for Items<T> {
    type Of<'a> = Item<'a, T>;
}
