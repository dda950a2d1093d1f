// The one error shows that the `std` feature is off, and that all these grammars do without it.
#![no_std]

extern crate std as _;

#[path = "../../../../compat/hygiene/grammars.rs"]
mod grammars;
#[path = "../../../../compat/hygiene/types.rs"]
mod types;

fn main() {
    grammars::lex_all(&mut |_| ());
    let _: lexer_kit::Stream<grammars::Template, &[u8]>;
}
