/// The list is another crate's. With it, most of the time goes into searching it for every name.
const RESERVED_WORDS: &[&str] = &[];
