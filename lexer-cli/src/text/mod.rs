//! Text as a person sees it.

pub mod escape;
pub mod place;
pub mod snippet;
