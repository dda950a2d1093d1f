//! Derive a fast lexer from a token enum.
//!
//! ```
//! use lexer_kit::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"\s+")]
//! enum Token<'s> {
//!     #[token("if")]
//!     If,
//!     #[regex(r"\p{L}+")]
//!     Name(&'s str),
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Int(u64),
//! }
//!
//! let tokens: Vec<_> = Token::lexer("if größe 42 ?").collect();
//! assert_eq!(tokens, [Ok(Token::If), Ok(Token::Name("größe")), Ok(Token::Int(42)), Err(())]);
//! ```
//!
//! The [derive](macro@Lexer) documents every attribute, and the [struct](struct@Lexer) everything
//! that a callback or a parser can do. The crate is `no_std` and never allocates, apart from
//! `Stream` and a [`Feed`] over a `Vec`, which the default feature `std` adds.

#![no_std]
#![deny(unsafe_code)]
#![warn(missing_docs)]

#[cfg(feature = "std")]
extern crate std;

// Each layer uses only those before it: raw, text, state, positions, machine, lexer, parts, adapters, feed.
mod adapters;
mod feed;
mod lexer;
mod machine;
mod parts;
mod positions;
#[allow(unsafe_code)]
mod raw;
mod state;
mod text;

/// Implements [`Lex`](trait@Lex) for a token enum.
///
#[doc = include_str!("../docs/reference.md")]
pub use lexer_derive::Lexer;

/// The same derive as [`Lexer`](macro@Lexer), for crates that have a `Lexer` of their own.
///
/// ```
/// use lexer_kit::Lex;
///
/// #[derive(Lex)]
/// enum Token {
///     #[token("+")]
///     Plus,
/// }
///
/// struct Lexer<'s>(lexer_kit::Lexer<'s, Token>);
/// assert_eq!(Lexer(Token::lexer("++")).0.count(), 2);
/// ```
pub use lexer_derive::Lex;

pub use adapters::buffered::Buffered;
pub use adapters::spanned::{LocatedIter, LocatedSpansIter, SpannedIter};
pub use feed::{engine::Feed, error::FeedError, lend::Lend, place::Place};
#[cfg(feature = "std")]
pub use feed::{stream::Stream, stream_error::StreamError};
pub use lexer::callback::{Filter, FilterResult, Skip, skip};
pub use lexer::handle::Lexer;
pub use lexer::lex::{Lex, Named};
pub use lexer::modal::Modal;
pub use lexer::navigate::Checkpoint;
pub use lexer::resume::{Resumable, ResumeState};
pub use positions::{counting::Columns, lines::Lines, position::Position};
pub use state::error::{LexError, LexErrorKind, Span};
pub use text::buffer::FeedBuffer;
pub use text::source::{self, Source};

/// What generated code calls. All of it is safe, and none of it is stable.
#[doc(hidden)]
pub mod __private {
    pub use core::convert::Into;
    pub use core::default::Default;
    pub use core::fmt;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u32, u64, usize};
    pub use core::result::Result::{self, Err, Ok};

    pub use crate::lexer::action::{ask, call, change_mode, enter, more};
    pub use crate::lexer::callback::Skip;
    pub use crate::lexer::handle::Lexer;
    pub use crate::lexer::layout::{is_early, note};
    pub use crate::lexer::lex::{ExtrasBorrowFromSource, Lex, Named, Rebind};
    pub use crate::lexer::modal::Modal;
    pub use crate::lexer::outcome::Outcome;
    pub use crate::lexer::returns::{
        AsPayload, CallbackError, DefaultError, ErrorCallback, PayloadCallback, SkipCallback,
        UnitCallback, matched_text, probe, reject_on_error,
    };
    pub use crate::machine::scanning;
    pub use crate::parts::close::close;
    pub use crate::parts::fields::{FromOptionalPart, FromPart, FromSlice, FromText};
    pub use crate::parts::groups::{cut, cut_optional, match_end, text_of};
    pub use crate::parts::locating;
    pub use crate::raw::Vector;
    pub use crate::raw::block::{Block, Portable};
    pub use crate::state::error::LexErrorKind;
    pub use crate::state::modes::Change;
    pub use crate::text::profile::Profile;
}
