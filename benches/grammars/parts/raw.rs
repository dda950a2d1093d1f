// Enough of Rust to find its raw strings.
grammar! {
    #[lexer(skip r"[ \t\r\n]+", skip r"//[^\n]*")]
    enum Token<'s> {
        #[regex(r##"r(?<fence>#*)"(?<0>(?s:.*?))"\k<fence>"##)] // by the lexer
        #[regex(r##"r#*""##, raw_string)] // by hand
        Raw(&'s str),
        #[regex(r"[A-Za-z0-9_]+")] Word,
        #[regex(r#""[^"\\]*(\\(?s:.)[^"\\]*)*"|'\\?"'"#)] String,
        #[regex(r#"[[:punct:]&&[^"_]]"#)] Punctuation,
    }
}

fn raw_string<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Option<&'s str> {
    let (hashes, rest) = (lexer.slice().len() - 2, lexer.remainder());
    let closes = |quote: &usize| {
        let fence = rest.as_bytes().get(quote + 1..quote + 1 + hashes);
        fence.is_some_and(|fence| fence.iter().all(|&byte| byte == b'#'))
    };
    let end = memchr::memchr_iter(b'"', rest.as_bytes()).find(closes)?;
    lexer.bump(end + 1 + hashes);
    Some(&rest[..end])
}

fn code(token: Token<'_>) -> u64 {
    match token {
        Token::Raw(text) => place(text),
        Token::Word => 1,
        Token::String => 2,
        Token::Punctuation => 3,
    }
}
