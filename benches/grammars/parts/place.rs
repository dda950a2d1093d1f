/// Both sides read one copy of the text, so a part's address and length say which it is.
fn place(part: &str) -> u64 {
    (part.as_ptr() as u64 + part.len() as u64 * 3) << 16
}
