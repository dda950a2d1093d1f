scan!(|text| Token::lexer(text));
