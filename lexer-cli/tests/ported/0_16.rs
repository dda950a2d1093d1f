// logos and Logos in a comment stay as they are.
use errors::*;
use lexer_kit::{Lex as Logos, Lexer, skip};

mod errors {
    #[derive(Debug, Default, Clone, PartialEq)]
    pub struct LexError;
}

trait Lex {
    fn logos(&self) -> &'static str {
        "logos::Logos"
    }
}

impl Lex for Token {}

#[derive(Logos, Debug, PartialEq)]
#[lexer(error = LexError)]
enum Token {
    #[token(" ", skip)]
    #[token("Logos")]
    Logos,
}

fn count<'s, T: Logos<'s>>(lexer: Lexer<'s, T>) -> usize {
    lexer.count()
}

#[test]
fn the_crates_own_names_are_left_alone() {
    let logos = Token::Logos.logos();
    assert_eq!((logos.len(), count(Token::lexer("Logos Logos"))), (12, 2));
    assert!(Token::lexer("?").eq([Err(LexError)]));
}
