// TOML in which `key = "value"` is one token: the groups meet at no fixed distance from either end.
grammar! {
    #[lexer(skip r"[ \t\r\n]+", skip r"#[^\n]*")]
    enum Token<'s> {
        #[regex(r#"(?<0>[A-Za-z0-9_-]+) = "(?<1>[^"\n]*)""#)] // by the lexer
        Setting(&'s str, &'s str), // by the lexer
        #[regex(r#"[A-Za-z0-9_-]+ = "[^"\n]*""#, |lex| split(lex.slice()))] // by hand
        Setting((&'s str, &'s str)), // by hand
        #[regex(r"[A-Za-z0-9_-]+")] Word,
        #[regex(r#""[^"\n]*""#)] String,
        #[regex(r#"[[:punct:]&&[^#_-]]"#)] Punctuation,
    }
}

fn split(setting: &str) -> Option<(&str, &str)> {
    let space = setting.bytes().position(|byte| byte == b' ')?;
    Some((&setting[..space], &setting[space + 4..setting.len() - 1]))
}

fn code(token: Token<'_>) -> u64 {
    match token {
        Token::Setting(key, value) => place(key) + 2 * place(value), // by the lexer
        Token::Setting((key, value)) => place(key) + 2 * place(value), // by hand
        Token::Word => 1,
        Token::String => 2,
        Token::Punctuation => 3,
    }
}
