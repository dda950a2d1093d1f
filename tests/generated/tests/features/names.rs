//! Token names for messages.

use lexer_kit::{Lexer, Named};

#[derive(Lexer)]
#[lexer(display)]
enum Token<'s> {
    #[token(")")]
    Close,
    #[token("\n")]
    Newline,
    #[token("!=")]
    #[token("<>")]
    NotEqual,
    #[regex("<[a-z]+>")]
    XMLTag,
    #[regex("[a-z]+")]
    #[lexer(name = "identifier")]
    Ident(#[allow(dead_code)] &'s str),
    #[lexer(eof)]
    End,
}

#[test]
fn a_name_comes_from_the_literal_the_variant_or_the_attribute() {
    let names: Vec<_> = Token::lexer(")\n<><b>a").flatten().map(|t| t.token_name()).collect();
    assert_eq!(names, ["`)`", r"`\n`", "not equal", "xml tag", "identifier", "end of input"]);
}

#[test]
fn display_prints_the_name() {
    let (expected, found) = (Token::Close, Token::Ident("a"));
    assert_eq!(format!("expected {expected}, found {found}"), "expected `)`, found identifier");
    assert_eq!(format!("{expected:>5}"), "  `)`");
}

#[test]
fn without_display_the_enum_can_have_its_own() {
    #[derive(Lexer)]
    #[lexer(utf8 = false)]
    enum Byte {
        #[token(b"\x89PNG")]
        Magic,
    }

    impl std::fmt::Display for Byte {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            write!(f, "the bytes {}", self.token_name())
        }
    }

    assert_eq!(Byte::Magic.to_string(), r"the bytes `\x89PNG`");
}
