//! What only generated code needs.

mod keywords;

pub use keywords::{Case, Host, Keyword, Scanner, UNICODE_FOLDS};
