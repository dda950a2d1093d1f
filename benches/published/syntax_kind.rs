scan!(|text| SyntaxKind::lexer(text));
