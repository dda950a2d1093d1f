/* The loop over a peer's `begin`, `next` and `finish`. It is compiled twice, into two libraries:
   to be timed, and with LIST to report each token for the equality check.
   The text is followed by two zero bytes, and flex writes to it as it goes. */

typedef void report_fn(uintptr_t tokens, uint64_t code, size_t start, size_t end, uint64_t payload);

__attribute__((visibility("default")))
uint64_t lex_text(unsigned char *text, size_t length, report_fn *report, uintptr_t tokens) {
    struct lexer lexer;
    uint64_t digest = 0;
    int code;
    begin(&lexer, text, length);
    while ((code = next(&lexer)) != END) {
        size_t start = lexer.start - text, end = lexer.end - text;
#ifdef LIST
        report(tokens, code, start, end, 0);
#endif
        digest = (digest << 7 | digest >> 57) + (code + start + 2 * end);
    }
    finish();
    return digest;
}
