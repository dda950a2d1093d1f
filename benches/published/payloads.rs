scan!(|text| Token::lexer(text), payloads);
