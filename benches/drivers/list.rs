/// Lists each token's code and span. `#[inline]` defers its code generation to the harness's crate,
/// so that it shares no codegen unit with a timed loop.
#[inline]
pub fn run(text: &str) -> Vec<(u64, std::ops::Range<usize>)> {
    Token::lexer(AsRef::as_ref(text))
        .spanned()
        .map(|(token, span)| (token.map_or(ERROR, code), span))
        .collect()
}
