use lexer_kit::Lex;

#[derive(Lex, Debug, PartialEq)]
#[lexer(skip " ", subpattern unit = "k[mg]")]
enum Word {
    #[token("if", ignore(case))]
    If,
    #[token(b"skip", ignore(case))]
    Skip,
    #[token(b"\xC3\xA9lan", ignore(case))]
    Elan,
    #[regex(b"ask|kiss", ignore(case))]
    Verb,
    #[regex(r"\d[[a-cé]A-C]?(?:[kK][[mg]GM])", priority = 9)]
    Amount,
}

#[cfg_attr(test, derive(::lexer_kit::Lex, Debug, PartialEq), lexer(utf8 = false))]
enum Inferred {
    #[cfg_attr(test, token(b"\xFF"))]
    High,
}

#[derive(Lex, Debug, PartialEq)]
#[lexer(utf8 = false)]
enum Stated {
    #[token("a")]
    Low,
}

macro_rules! single {
    ($name:ident, $text:literal) => {
        #[derive(lexer_kit::Lex)]
        #[lexer(skip " ")]
        enum $name { #[token($text)] Only }
    };
}
single!(Plus, "+");

mod user {
    use lexer_kit::Span;

    pub fn span() -> Span {
        super::Plus::lexer(" +").spanned().next().unwrap().1
    }
}

#[test]
fn only_ascii_letters_are_folded() {
    use Word::*;
    assert!(Word::lexer("iF SKIP éLAN aSK 1BKg 2ékM").eq([If, Skip, Elan, Verb, Amount, Amount].map(Ok)));
    for text in ["ſkip", "s\u{212A}ip", "Élan", "aſk", "1\u{212A}g", "1Ékg"] {
        assert_eq!(Word::lexer(text).next(), Some(Err(())), "{text}");
    }
}

#[test]
fn lexers_of_bytes_stay_so() {
    assert!(Inferred::lexer(b"\xFF").eq([Ok(Inferred::High)]));
    assert!(Stated::lexer(b"a").eq([Ok(Stated::Low)]));
    assert_eq!(user::span(), 1..2);
}
