//! Compares generated lexers with `lexer-core`'s engines and with the oracle.
//!
//! The build script prints each grammar as several enums. A [`Form`] hides an enum's type, a [`Case`]
//! holds a grammar with its forms, and [`Walks`] makes texts from the grammar's DFA.

mod case;
pub mod form;
mod profiles;
mod pushes;
mod reader;
pub mod realistic;
mod walks;

pub use case::{Case, position_of};
pub use form::{Form, Numbered};
pub use profiles::{Counted, Forced, steps};
pub use reader::{Failure, Pieces};
pub use walks::Walks;
