//! Each page is the documentation of an empty module, so its snippets are doctests.

#![cfg(doctest)]

include!(concat!(env!("OUT_DIR"), "/pages.rs"));
