//! A feed's lexer between tokens.
//!
//! A lexer's type names the lifetime of its source, and a feed's source has a new one for each token.
//! So a feed keeps a lexer of a stand-in token over an empty source, and turns that into the real
//! one, in place, for each call.
//!
//! The stand-in is a parameter of `Feed`, with a default, for the sake of async code. To see whether
//! a future is `Send`, rustc forgets its lifetimes, and then can't tell that `Token<'_>` is
//! `Lex<'static>`. A default is worked out before that, and the stand-in is `Lex` for any lifetime.

use core::marker::PhantomData;

use crate::lexer::handle::Lexer;
use crate::lexer::lex::Lex;
use crate::machine::interface::Machine;
use crate::raw::checked::Encoding;
use crate::raw::recast::recast;
use crate::text::source::Source;

/// A token with this source, machine and extras, and no rules.
pub struct Parked<S: ?Sized, M, Extras>(PhantomData<fn(&S, M, Extras)>);

pub type ParkedOf<T> = Parked<
    <T as Lex<'static>>::Source,
    <T as Lex<'static>>::__Machine,
    <T as Lex<'static>>::Extras,
>;

impl<'s, S: Source + ?Sized + 's, M: Machine, Extras> Lex<'s> for Parked<S, M, Extras> {
    type Source = S;
    type Error = ();
    type Extras = Extras;
    type __Machine = M;
    type __Rebinder = ();
    type __Twin = ();

    fn __error(_: &mut Lexer<'s, Self>) {}
}

impl<S: Source + ?Sized, M: Machine, Extras> Lexer<'static, Parked<S, M, Extras>> {
    /// Lends this lexer as one of `T` over `source`.
    #[inline(always)]
    pub(super) fn unparked<'s, T: Lex<'s, Source = S, __Machine = M, Extras = Extras>, R>(
        &mut self,
        source: &'s S,
        work: impl FnOnce(&mut Lexer<'s, T>) -> R,
    ) -> R {
        recast(
            self,
            |Lexer { state, extras, .. }| Lexer { source, state, extras },
            |Lexer { state, extras, .. }| Lexer { source: Encoding::empty(), state, extras },
            work,
        )
    }
}
