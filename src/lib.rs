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
//! `Stream`, which the default feature `std` adds.

#![no_std]
#![deny(unsafe_code)]
#![warn(missing_docs)]

#[cfg(feature = "std")]
extern crate std;

mod callback;
mod context;
mod error;
mod lex;
mod lexer;
mod lines;
mod machine;
mod modes;
mod navigate;
#[allow(unsafe_code)]
mod raw;
pub mod source;
mod spanned;
#[cfg(feature = "std")]
mod stream;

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

pub use callback::{Filter, FilterResult, Skip, skip};
pub use error::{LexError, LexErrorKind};
pub use lex::{Lex, Named};
pub use lexer::{Lexer, Span};
pub use lines::{Lines, Position};
pub use modes::Modal;
pub use navigate::Checkpoint;
pub use source::Source;
pub use spanned::{LocatedIter, SpannedIter};
#[cfg(feature = "std")]
pub use stream::{Lend, Place, Stream, StreamError};

/// What generated code calls. All of it is safe, and none of it is stable.
#[doc(hidden)]
pub mod __private {
    pub use core::convert::Into;
    pub use core::default::Default;
    pub use core::fmt;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u32, u64, usize};

    pub use crate::callback::Skip;
    pub use crate::lex::{Lex, Named, Rebind};
    pub use crate::lexer::Lexer;
    pub use crate::machine::action::{Change, Outcome, call, change_mode, more};
    pub use crate::machine::block::{Block, Portable};
    pub use crate::machine::guard::Failures;
    pub use crate::machine::look::{Look, Script, WordEdge};
    pub use crate::machine::returns::{
        AsPayload, CallbackError, DefaultError, ErrorCallback, FromSlice, PayloadCallback,
        SkipCallback, UnitCallback, matched_text, probe,
    };
    pub use crate::machine::text::Text;
    pub use crate::machine::{Found, Machine, NONE, Native, Profile, Test, WideKeyword};
    pub use crate::modes::{Modal, Stack};
    pub use crate::raw::Vector;
}
