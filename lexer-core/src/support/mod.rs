//! Tools that know nothing of lexers.

pub(crate) mod budget;
pub(crate) mod graph;
pub(crate) mod hash;
pub(crate) mod id;
pub(crate) mod ordered;
pub(crate) mod set;
pub(crate) mod suggest;
