use num_bigint::BigUint;

/// A name as where it stands in the text. Spade's own is interned by another of its crates.
#[derive(Clone, Debug, PartialEq)]
pub struct Identifier(*const u8, usize);

impl Identifier {
    fn intern(name: &str) -> Identifier {
        Identifier(name.as_ptr(), name.len())
    }
}

scan!(|text| TokenKind::lexer(text), payloads);
