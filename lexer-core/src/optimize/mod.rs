//! What only generated code needs.

mod keywords;

pub use keywords::{Case, Host, Keyword, Scanner, WIDE_FOLDS};
