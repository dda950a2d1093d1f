/* re2c at its fastest: bytes with no UTF-8 check, a zero sentinel in place of bounds checks, and
   `next` inlined into the loop. */
#include "lexer.h"

static void begin(struct lexer *lexer, unsigned char *text, size_t length) {
    lexer->end = text;
    lexer->limit = text + length;
}

static void finish(void) {}

#define TOKEN(kind) do { lexer->start = start; lexer->end = YYCURSOR; return kind; } while (0)

static inline int next(struct lexer *lexer) {
    const unsigned char *YYCURSOR = lexer->end, *YYMARKER, *start;
skip:
    start = YYCURSOR;
    /*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:yyfill:enable = 0;
    re2c:sentinel = 0;

@RULES@
    "\x00" { TOKEN(start == lexer->limit ? END : ERROR); }
    * { TOKEN(ERROR); }
    */
}

#include "driver.h"
