#include <stddef.h>
#include <stdint.h>

/* Written by the benchmark, from the variants of the Rust grammar. */
#include "kinds.h"

enum { END = -1, ERROR = 0xFFFF };

struct lexer {
    const unsigned char *start, *end, *limit;
};
