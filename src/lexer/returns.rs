//! How a callback's return type decides what a match becomes.
//!
//! Generated code calls these traits directly, so that where one is not implemented the compiler
//! shows its message and no bound of ours. `Self` is in the last parameter, because the compiler
//! checks arguments in order, and would otherwise infer the rest from a result of the wrong type.

use core::marker::PhantomData;
use core::ops::Deref;

use super::callback::{Filter, FilterResult, Skip};
use super::faults::OutcomeOf;
use super::handle::Lexer;
use super::lex::Lex;
use super::outcome::Outcome;
use crate::state::error::{LexError, LexErrorKind};
use crate::state::flags::Flag;
use crate::text::source::Source;

/// A value that holds a `V`, or says why there is none.
pub trait Holds<V, E> {
    /// The error that it can hold. If it can't, the lexer's own, `E`.
    type Failure;

    fn outcome<T>(self, emit: impl FnOnce(V) -> T) -> Outcome<T, Self::Failure>;
}

macro_rules! holds {
    ($([$($parameters:tt)*] $holder:ty => $held:ty, $failure:ty {
        $($pattern:pat => $outcome:expr,)*
    })*) => {$(
        impl<E, $($parameters)*> Holds<$held, E> for $holder {
            type Failure = $failure;

            #[inline]
            fn outcome<T>(self, emit: impl FnOnce($held) -> T) -> Outcome<T, $failure> {
                match match self { $($pattern => $outcome,)* } {
                    Ok(value) => Outcome::Emit(emit(value)),
                    Err(outcome) => outcome,
                }
            }
        }
    )*};
}

holds! {
    [V] V => V, E {
        value => Ok(value),
    }
    [V] Option<V> => V, E {
        Some(value) => Ok(value),
        None => Err(Outcome::Fault(LexErrorKind::Rejected)),
    }
    [V, F] Result<V, F> => V, F {
        Ok(value) => Ok(value),
        Err(error) => Err(Outcome::error(error)),
    }
    [V] Filter<V> => V, E {
        Filter::Emit(value) => Ok(value),
        Filter::Skip => Err(Outcome::Skip),
    }
    [V, F] FilterResult<V, F> => V, F {
        FilterResult::Emit(value) => Ok(value),
        FilterResult::Skip => Err(Outcome::Skip),
        FilterResult::Error(error) => Err(Outcome::error(error)),
    }
    [] bool => (), E {
        true => Ok(()),
        false => Err(Outcome::Fault(LexErrorKind::Rejected)),
    }
}

/// The ways to read a return value, in the order that [`probe`] tries them.
pub struct AsPayload;
pub struct AsToken;
pub struct AsSkip;

/// `Self`, read as `Reading`, can be the result of a callback on a variant that holds `P`.
#[diagnostic::on_unimplemented(
    message = "a callback can't return `{Self}` here",
    note = "it may return `{P}` or the token itself, alone or inside `Option` or `Result`"
)]
pub trait Returns<'s, T: Lex<'s>, P, Reading> {
    type Failure;

    fn outcome(self, variant: fn(P) -> T) -> Outcome<T, Self::Failure>;
}

#[diagnostic::do_not_recommend]
impl<'s, T: Lex<'s>, P, R: Holds<P, T::Error>> Returns<'s, T, P, AsPayload> for R {
    type Failure = R::Failure;

    #[inline]
    fn outcome(self, variant: fn(P) -> T) -> Outcome<T, R::Failure> {
        Holds::outcome(self, variant)
    }
}

impl<'s, T: Lex<'s>, P, R: Holds<T, T::Error>> Returns<'s, T, P, AsToken> for R {
    type Failure = R::Failure;

    #[inline]
    fn outcome(self, _: fn(P) -> T) -> Outcome<T, R::Failure> {
        Holds::outcome(self, |token| token)
    }
}

impl<'s, T: Lex<'s>, P, R: Holds<Skip, T::Error>> Returns<'s, T, P, AsSkip> for R {
    type Failure = R::Failure;

    #[inline]
    fn outcome(self, _: fn(P) -> T) -> Outcome<T, R::Failure> {
        match Holds::outcome(self, |Skip| ()) {
            Outcome::Error(error) => Outcome::Error(error),
            Outcome::Fault(kind) => Outcome::Fault(kind),
            _ => Outcome::Skip,
        }
    }
}

/// Chooses a reading by method resolution, which takes the first along the `Deref` chain that
/// could apply. One trait for all readings would make `|lex| lex.slice().parse()` ambiguous,
/// because the result could hold the payload or the token.
pub struct Probe<'s, T, P, R, Stage>(PhantomData<(&'s (), T, P, R)>, Stage);

type Stage4<'s, T, P, R> = Probe<'s, T, P, R, ()>;
type Stage3<'s, T, P, R> = Probe<'s, T, P, R, (AsSkip, Stage4<'s, T, P, R>)>;
type Stage2<'s, T, P, R> = Probe<'s, T, P, R, (AsToken, Stage3<'s, T, P, R>)>;
type Stage1<'s, T, P, R> = Probe<'s, T, P, R, (AsPayload, Stage2<'s, T, P, R>)>;

#[inline]
pub fn probe<'s, T: Lex<'s>, P, R>(_: &R, _: fn(P) -> T) -> Stage1<'s, T, P, R> {
    let last = Probe(PhantomData, (AsSkip, Probe(PhantomData, ())));
    Probe(PhantomData, (AsPayload, Probe(PhantomData, (AsToken, last))))
}

impl<'s, T: Lex<'s>, P, R: Returns<'s, T, P, Reading>, Reading, Next>
    Probe<'s, T, P, R, (Reading, Next)>
{
    #[inline]
    pub fn __reading(&self) -> PhantomData<Reading> {
        PhantomData
    }
}

impl<T, P, R> Stage4<'_, T, P, R> {
    /// Nothing fits, so the caller fails to compile with a message about callbacks.
    pub fn __reading(&self) -> PhantomData<AsPayload> {
        PhantomData
    }
}

impl<T, P, R, Reading, Next> Deref for Probe<'_, T, P, R, (Reading, Next)> {
    type Target = Next;

    #[inline]
    fn deref(&self) -> &Next {
        &self.1.1
    }
}

/// [`Returns`] under another name, for the sake of its message.
macro_rules! explained {
    ($(#[$message:meta] $name:ident)*) => {$(
        #[$message]
        pub trait $name<'s, T: Lex<'s>, P, Reading, F> {
            fn outcome(_: PhantomData<Reading>, variant: fn(P) -> T, result: Self) -> Outcome<T, F>;
        }

        #[diagnostic::do_not_recommend]
        impl<'s, T: Lex<'s>, P, Reading, F, R> $name<'s, T, P, Reading, F> for R
        where
            R: Returns<'s, T, P, Reading, Failure = F>,
        {
            #[inline]
            fn outcome(_: PhantomData<Reading>, variant: fn(P) -> T, result: R) -> Outcome<T, F> {
                Returns::outcome(result, variant)
            }
        }
    )*};
}

explained! {
    #[diagnostic::on_unimplemented(
        message = "a callback can't return `{Self}` for a variant that holds `{P}`",
        label = "this callback returns `{Self}`",
        note = "it may return `{P}`, the token itself or `Skip`, alone or inside `Option`, `Result`, `Filter` or `FilterResult`"
    )]
    PayloadCallback

    #[diagnostic::on_unimplemented(
        message = "a callback can't return `{Self}` for a variant with no field",
        label = "this callback returns `{Self}`",
        note = "it may return `bool`; or `()`, the token itself or `Skip`, alone or inside `Option`, `Result`, `Filter` or `FilterResult`",
        note = "to keep the value, give the variant a field"
    )]
    UnitCallback
}

#[diagnostic::on_unimplemented(
    message = "the callback of a skip, or of a rule with `more`, can't return `{Self}`",
    label = "this callback returns `{Self}`",
    note = "it may return `()` or `Skip`, alone or inside a `Result`"
)]
pub trait SkipCallback<E, F> {
    fn outcome<'s, T: Lex<'s, Error = E>>(_: &Lexer<'s, T>, result: Self) -> Outcome<T, F>;
}

macro_rules! skip_callbacks {
    ($($nothing:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<E> SkipCallback<E, E> for $nothing {
            #[inline]
            fn outcome<'s, T: Lex<'s, Error = E>>(_: &Lexer<'s, T>, _: Self) -> Outcome<T, E> {
                Outcome::Skip
            }
        }

        #[diagnostic::do_not_recommend]
        impl<E, F> SkipCallback<E, F> for Result<$nothing, F> {
            #[inline]
            fn outcome<'s, T: Lex<'s, Error = E>>(_: &Lexer<'s, T>, result: Self) -> Outcome<T, F> {
                result.err().map_or(Outcome::Skip, Outcome::error)
            }
        }
    )*};
}

skip_callbacks!((), Skip);

#[diagnostic::on_unimplemented(
    message = "the error of this callback doesn't convert to the lexer's error type, `{E}`",
    label = "this callback can fail with `{Self}`",
    note = "it may return a `Result` whose error converts by `Into` to the type in `#[lexer(error = …)]`",
    note = "drop the error with `.ok()`, or turn it into a `{E}` with `.map_err(…)`",
    note = "to convert it everywhere, the error type must be one that your crate defines, with a `From<{Self}>`"
)]
pub trait CallbackError<E>: Sized {
    /// Converts the error, unless the callback has asked for more input.
    fn finish<'s, T: Lex<'s, Error = E>>(
        lexer: &Lexer<'s, T>,
        outcome: Outcome<T, Self>,
    ) -> OutcomeOf<'s, T>;
}

#[diagnostic::do_not_recommend]
impl<E, F: Into<E>> CallbackError<E> for F {
    #[inline]
    fn finish<'s, T: Lex<'s, Error = E>>(
        lexer: &Lexer<'s, T>,
        outcome: Outcome<T, F>,
    ) -> Outcome<T, E> {
        finish(lexer, outcome, |error| Outcome::error(error.into()))
    }
}

/// As [`CallbackError::finish`] in an enum with an `on_error` variant, where an error has no value.
#[inline]
pub fn reject_on_error<'s, T: Lex<'s>, F>(
    lexer: &Lexer<'s, T>,
    outcome: Outcome<T, F>,
) -> OutcomeOf<'s, T> {
    finish(lexer, outcome, |_| Outcome::Fault(LexErrorKind::Rejected))
}

#[inline]
fn finish<'s, T: Lex<'s>, F>(
    lexer: &Lexer<'s, T>,
    outcome: Outcome<T, F>,
    fail: impl FnOnce(F) -> OutcomeOf<'s, T>,
) -> OutcomeOf<'s, T> {
    match outcome {
        _ if lexer.state.flags.has(Flag::Waiting) => Outcome::Wait,
        Outcome::Emit(token) => Outcome::Emit(token),
        Outcome::Error(error) => fail(error.1),
        Outcome::Fault(kind) => Outcome::Fault(kind),
        Outcome::Skip => Outcome::Skip,
        Outcome::More => Outcome::More,
        Outcome::Wait => Outcome::Wait,
        Outcome::Shift => Outcome::Shift,
    }
}

/// `Lexer::slice` under a name that the user has not imported, where a path to it would be linted.
#[inline]
pub fn matched_text<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>) -> <T::Source as Source>::Slice<'s> {
    lexer.slice()
}

#[diagnostic::on_unimplemented(
    message = "the lexer can't make a `{Self}` for text that no rule matches",
    label = "this error type has no `Default`",
    note = "name a callback that builds the error, `#[lexer(error({Self}, callback))]`, or implement `Default` if the type is defined in your crate"
)]
pub trait DefaultError {
    fn make(error: LexError) -> Self;
}

#[diagnostic::do_not_recommend]
impl<E: Default> DefaultError for E {
    #[inline]
    fn make(_: LexError) -> E {
        E::default()
    }
}

#[diagnostic::do_not_recommend]
impl DefaultError for LexError {
    #[inline]
    fn make(error: LexError) -> Self {
        error
    }
}

#[diagnostic::on_unimplemented(
    message = "the error callback can't return `{Self}`",
    label = "this callback returns `{Self}`",
    note = "it may return `{E}`, or anything that converts to it by `Into`"
)]
pub trait ErrorCallback<E> {
    fn convert<'s, T: Lex<'s, Error = E>>(_: &Lexer<'s, T>, result: Self) -> E;
}

#[diagnostic::do_not_recommend]
impl<E, R: Into<E>> ErrorCallback<E> for R {
    #[inline]
    fn convert<'s, T: Lex<'s, Error = E>>(_: &Lexer<'s, T>, result: R) -> E {
        result.into()
    }
}
