//! Compares generated lexers with `lexer-core`'s engines and with the oracle.
//!
//! The build script prints each grammar as several enums. [`form!`] hides an enum's type, a [`Case`]
//! holds a grammar with its forms, and [`Walks`] makes texts from the grammar's DFA.

mod case;
mod form;
mod reader;
pub mod realistic;
mod walks;

pub use case::{Case, line_and_column};
pub use form::{Forced, Form, FromBytes, Item, Streamed};
pub use reader::Pieces;
pub use walks::Walks;
