//! What a match does, and how a callback's return type decides it.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::callback::{Filter, FilterResult, Skip};
use crate::context::Flag;
use crate::error::{LexError, LexErrorKind};
use crate::lex::Lex;
use crate::lexer::Lexer;
use crate::modes::Modes;
use crate::source::Source;

pub enum Outcome<T, E> {
    Emit(T),
    Skip,
    /// Join the match to the next token.
    More,
    Error(E),
    /// An error that the grammar's error callback, or `Default`, has yet to build.
    Fault(LexErrorKind),
    /// Hold the token back until there is more input.
    Wait,
}

type OutcomeOf<'s, T> = Outcome<T, <T as Lex<'s>>::Error>;

#[derive(Clone, Copy)]
pub enum Change {
    Push(u8),
    Pop,
    Goto(u8),
}

/// Runs a callback. This is also what tells a closure the type of its parameter.
#[inline(always)]
pub fn call<'a, 's, T: Lex<'s>, R>(
    lexer: &'a mut Lexer<'s, T>,
    callback: impl FnOnce(&'a mut Lexer<'s, T>) -> R,
) -> R {
    lexer.state.context.set(Flag::Waiting, false);
    callback(lexer)
}

#[inline(always)]
pub fn change_mode<'s, T: Lex<'s>>(
    outcome: OutcomeOf<'s, T>,
    lexer: &mut Lexer<'s, T>,
    change: Change,
) -> OutcomeOf<'s, T> {
    match outcome {
        Outcome::Wait => outcome,
        _ => lexer.state.modes.change(change).map_or_else(Outcome::Fault, |()| outcome),
    }
}

#[inline(always)]
pub fn more<T, E>(outcome: Outcome<T, E>) -> Outcome<T, E> {
    if let Outcome::Skip = outcome { Outcome::More } else { outcome }
}

#[inline(always)]
fn unless_waiting<'s, T: Lex<'s>>(
    lexer: &Lexer<'s, T>,
    outcome: OutcomeOf<'s, T>,
) -> OutcomeOf<'s, T> {
    if lexer.state.context.has(Flag::Waiting) { Outcome::Wait } else { outcome }
}

/// A value that holds a `V`, or says why there is none.
pub trait Holds<V, E> {
    fn outcome<T>(self, emit: impl FnOnce(V) -> T) -> Outcome<T, E>;
}

macro_rules! holds {
    ($([$($parameters:tt)*] $holder:ty => $held:ty { $($pattern:pat => $outcome:expr,)* })*) => {$(
        impl<E, $($parameters)*> Holds<$held, E> for $holder {
            #[inline(always)]
            fn outcome<T>(self, emit: impl FnOnce($held) -> T) -> Outcome<T, E> {
                match match self { $($pattern => $outcome,)* } {
                    Ok(value) => Outcome::Emit(emit(value)),
                    Err(outcome) => outcome,
                }
            }
        }
    )*};
}

holds! {
    [V] V => V {
        value => Ok(value),
    }
    [V] Option<V> => V {
        Some(value) => Ok(value),
        None => Err(Outcome::Fault(LexErrorKind::Rejected)),
    }
    [V, F: Into<E>] Result<V, F> => V {
        Ok(value) => Ok(value),
        Err(error) => Err(Outcome::Error(error.into())),
    }
    [V] Filter<V> => V {
        Filter::Emit(value) => Ok(value),
        Filter::Skip => Err(Outcome::Skip),
    }
    [V, F: Into<E>] FilterResult<V, F> => V {
        FilterResult::Emit(value) => Ok(value),
        FilterResult::Skip => Err(Outcome::Skip),
        FilterResult::Error(error) => Err(Outcome::Error(error.into())),
    }
    [] bool => () {
        true => Ok(()),
        false => Err(Outcome::Fault(LexErrorKind::Rejected)),
    }
}

/// The ways to read a return value, in the order that [`probe`] tries them.
pub struct AsPayload;
pub struct AsToken;
pub struct AsSkip;

/// `Self`, read as `Reading`, can be the result of a callback on a variant that holds `P`.
pub trait Returns<'s, T: Lex<'s>, P, Reading> {
    fn outcome(self, variant: fn(P) -> T) -> OutcomeOf<'s, T>;
}

impl<'s, T: Lex<'s>, P, R: Holds<P, T::Error>> Returns<'s, T, P, AsPayload> for R {
    #[inline(always)]
    fn outcome(self, variant: fn(P) -> T) -> OutcomeOf<'s, T> {
        Holds::outcome(self, variant)
    }
}

impl<'s, T: Lex<'s>, P, R: Holds<T, T::Error>> Returns<'s, T, P, AsToken> for R {
    #[inline(always)]
    fn outcome(self, _: fn(P) -> T) -> OutcomeOf<'s, T> {
        Holds::outcome(self, |token| token)
    }
}

impl<'s, T: Lex<'s>, P, R: Holds<Skip, T::Error>> Returns<'s, T, P, AsSkip> for R {
    #[inline(always)]
    fn outcome(self, _: fn(P) -> T) -> OutcomeOf<'s, T> {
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

#[inline(always)]
pub fn probe<'s, T: Lex<'s>, P, R>(_: &R, _: fn(P) -> T) -> Stage1<'s, T, P, R> {
    let last = Probe(PhantomData, (AsSkip, Probe(PhantomData, ())));
    Probe(PhantomData, (AsPayload, Probe(PhantomData, (AsToken, last))))
}

impl<'s, T: Lex<'s>, P, R: Returns<'s, T, P, Reading>, Reading, Next>
    Probe<'s, T, P, R, (Reading, Next)>
{
    #[inline(always)]
    pub fn reading(&self) -> PhantomData<Reading> {
        PhantomData
    }
}

impl<T, P, R> Stage4<'_, T, P, R> {
    /// Nothing fits, so the caller fails to compile with a message about callbacks.
    pub fn reading(&self) -> PhantomData<AsPayload> {
        PhantomData
    }
}

impl<T, P, R, Reading, Next> Deref for Probe<'_, T, P, R, (Reading, Next)> {
    type Target = Next;

    #[inline(always)]
    fn deref(&self) -> &Next {
        &self.1.1
    }
}

#[diagnostic::on_unimplemented(
    message = "a callback can't return `{Self}` for a variant that holds `{P}`",
    label = "this callback returns `{Self}`",
    note = "it may return `{P}`, the token itself or `Skip`, alone or inside `Option`, `Result`, `Filter` or `FilterResult`",
    note = "the error of a `Result` or `FilterResult` must convert by `Into` to the type in `#[lexer(error = …)]`, which is `()` by default; `.ok()` drops it"
)]
pub trait PayloadCallback<'s, T: Lex<'s>, P, Reading> {
    fn outcome(self, variant: fn(P) -> T) -> OutcomeOf<'s, T>;
}

#[diagnostic::on_unimplemented(
    message = "a callback can't return `{Self}` for a variant with no field",
    label = "this callback returns `{Self}`",
    note = "it may return `bool`; or `()`, the token itself or `Skip`, alone or inside `Option`, `Result`, `Filter` or `FilterResult`",
    note = "the error of a `Result` or `FilterResult` must convert by `Into` to the type in `#[lexer(error = …)]`, which is `()` by default",
    note = "to keep the value, give the variant a field"
)]
pub trait UnitCallback<'s, T: Lex<'s>, P, Reading> {
    fn outcome(self, variant: fn(P) -> T) -> OutcomeOf<'s, T>;
}

macro_rules! emitter {
    ($function:ident, $message:ident) => {
        #[diagnostic::do_not_recommend]
        impl<'s, T: Lex<'s>, P, Reading, R: Returns<'s, T, P, Reading>> $message<'s, T, P, Reading>
            for R
        {
            #[inline(always)]
            fn outcome(self, variant: fn(P) -> T) -> OutcomeOf<'s, T> {
                Returns::outcome(self, variant)
            }
        }

        #[inline(always)]
        pub fn $function<'s, T: Lex<'s>, P, Reading>(
            _: PhantomData<Reading>,
            result: impl $message<'s, T, P, Reading>,
            variant: fn(P) -> T,
            lexer: &Lexer<'s, T>,
        ) -> OutcomeOf<'s, T> {
            unless_waiting(lexer, result.outcome(variant))
        }
    };
}

emitter!(emit_payload, PayloadCallback);
emitter!(emit_unit, UnitCallback);

#[diagnostic::on_unimplemented(
    message = "the callback of a skip, or of a rule with `more`, can't return `{Self}`",
    label = "this callback returns `{Self}`",
    note = "it may return `()` or `Skip`, alone or inside a `Result` whose error converts by `Into` to the lexer's"
)]
pub trait SkipCallback<E> {
    fn error(self) -> Option<E>;
}

macro_rules! skip_callbacks {
    ($($nothing:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<E> SkipCallback<E> for $nothing {
            #[inline(always)]
            fn error(self) -> Option<E> {
                None
            }
        }

        #[diagnostic::do_not_recommend]
        impl<E, F: Into<E>> SkipCallback<E> for Result<$nothing, F> {
            #[inline(always)]
            fn error(self) -> Option<E> {
                self.err().map(Into::into)
            }
        }
    )*};
}

skip_callbacks!((), Skip);

#[inline(always)]
pub fn emit_skip<'s, T: Lex<'s>>(
    result: impl SkipCallback<T::Error>,
    lexer: &Lexer<'s, T>,
) -> OutcomeOf<'s, T> {
    unless_waiting(lexer, result.error().map_or(Outcome::Skip, Outcome::Error))
}

#[diagnostic::on_unimplemented(
    message = "this rule needs a callback to make a `{Self}`",
    label = "with no callback, the field gets the matched text, a `{S}`",
    note = "add a callback that may return `{Self}`, or an `Option` or a `Result` of it, such as `|lex| lex.slice().parse().ok()`"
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

/// The payload of a variant whose rule has no callback.
#[inline(always)]
pub fn emit_slice<'s, T: Lex<'s>, P>(lexer: &Lexer<'s, T>) -> P
where
    P: FromSlice<<T::Source as Source>::Slice<'s>>,
{
    P::from_slice(lexer.slice())
}

#[diagnostic::on_unimplemented(
    message = "the lexer can't make a `{Self}` for text that no rule matches",
    label = "this error type has no `Default`",
    note = "implement `Default`, or name a callback that builds the error: `#[lexer(error({Self}, callback))]`"
)]
pub trait DefaultError {
    fn make(error: LexError) -> Self;
}

#[diagnostic::do_not_recommend]
impl<E: Default> DefaultError for E {
    #[inline(always)]
    fn make(_: LexError) -> E {
        E::default()
    }
}

#[diagnostic::do_not_recommend]
impl DefaultError for LexError {
    #[inline(always)]
    fn make(error: LexError) -> Self {
        error
    }
}

#[inline(always)]
pub fn default_error<E: DefaultError>(error: LexError) -> E {
    E::make(error)
}

#[diagnostic::on_unimplemented(
    message = "the error callback can't return `{Self}`",
    label = "this callback returns `{Self}`",
    note = "it may return `{E}`, or anything that converts to it by `Into`"
)]
pub trait ErrorCallback<E> {
    fn convert(self) -> E;
}

#[diagnostic::do_not_recommend]
impl<E, R: Into<E>> ErrorCallback<E> for R {
    #[inline(always)]
    fn convert(self) -> E {
        self.into()
    }
}

#[inline(always)]
pub fn into_error<E>(result: impl ErrorCallback<E>) -> E {
    result.convert()
}
