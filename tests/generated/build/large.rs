//! Enums that are too long to write out.

pub fn enums() -> String {
    let keyword = |index: usize| {
        let word: String = (0..1 + index % 23).map(|at| letter(index * 7 + at * 5)).collect();
        format!("{word}{}{}{}", letter(index), letter(index / 26), letter(index / 676))
    };
    let keywords: Vec<_> = (0..2000).map(keyword).collect();
    let variants: String = (keywords.iter().enumerate())
        .map(|(index, word)| format!("#[token({word:?})] K{index},\n"))
        .collect();
    let literal: String = (0..3000).map(|at| letter(at * at / 7)).collect();
    let callbacks: String = (0..200)
        .map(|index| {
            format!("#[token(\"<{index}>\", |lex| lex.slice().parse().ok())] C{index}(String),\n")
        })
        .collect();
    let stages: String = (1..100)
        .map(|index| {
            format!("#[token(\"a\", mode = M{index}, goto = M{})] S{index},\n", index % 99 + 1)
        })
        .collect();
    format!(
        "static KEYWORDS: [&str; 2000] = {keywords:?};
        #[derive(lexer_kit::Lexer)]
        enum Keyword {{ {variants} #[regex(\"[a-z_]+\")] Name }}

        const LITERAL: &str = {literal:?};
        #[derive(lexer_kit::Lexer, Debug)]
        enum Literal {{ #[token({literal:?})] Long }}

        #[derive(lexer_kit::Lexer, Debug, PartialEq)]
        #[lexer(error = lexer_kit::LexError)]
        enum Callback {{ {callbacks} }}

        #[derive(lexer_kit::Lexer)]
        #[lexer(skip(\" \", mode(*)))]
        enum Stage {{ #[token(\"a\", goto = M1)] S0, {stages} }}"
    )
}

fn letter(number: usize) -> char {
    char::from(b'a' + (number % 26) as u8)
}
