/* flex at its fastest: not reentrant, no line count, and scanning the text in place. */
%option noyywrap nounput noinput never-interactive 8bit
%{
#include "lexer.h"

#define YY_DECL static int scan(void)
#define yyterminate() return END
#define TOKEN(kind) return kind
%}
%%
@RULES@
.|\n { TOKEN(ERROR); }
%%
static void begin(struct lexer *lexer, unsigned char *text, size_t length) {
    yy_scan_buffer((char *)text, length + 2);
}

static void finish(void) {
    yylex_destroy();
}

static inline int next(struct lexer *lexer) {
    int code = scan();
    lexer->start = (unsigned char *)yytext;
    lexer->end = lexer->start + yyleng;
    return code;
}

#include "driver.h"
