use memchr::memchr_iter;

scan!(|text| TokenKind::lexer(text));
