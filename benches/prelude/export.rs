type Report = extern "C" fn(tokens: usize, code: u64, start: usize, end: usize, payload: u64);

/// The entry point of a library, as in `peers/driver.h`.
///
/// # Safety
/// `text` must point to `length` bytes of UTF-8.
#[unsafe(no_mangle)]
unsafe extern "C" fn lex_text(text: *const u8, length: usize, report: Report, tokens: usize) -> u64 {
    listen(report, tokens);
    // SAFETY: the caller's promise.
    run(unsafe { std::str::from_utf8_unchecked(std::slice::from_raw_parts(text, length)) })
}
