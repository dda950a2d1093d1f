use std::iter::Peekable;

use lexer_kit::{FilterResult, Lexer, Lex};

#[derive(Lex, Debug, Clone, PartialEq)]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Byte(u8),
    // A class counted for less, so `0x` won.
    #[regex("0x")]
    Prefix,
    #[regex("[0-9][a-z]", priority = 2)]
    Unit,
    #[regex("![a-z]", pragma)]
    Pragma(usize),
    #[regex(" +", lexer_kit::skip)]
    #[lexer(on_error)]
    Unknown,
}

fn pragma(lex: &mut Lexer<Token>) -> FilterResult<usize, ()> {
    if lex.slice() == "!e" { FilterResult::Error(()) } else { FilterResult::Emit(1) }
}

struct Parser<'s> {
    lexer: Lexer<'s, Token>,
    ahead: Peekable<core::iter::Flatten<Lexer<'s, Token>>>,
}

impl Parser<'_> {
    fn both(&mut self) -> [Option<Token>; 2] {
        self.lexer.next();
        [self.lexer.next().and_then(|token| token.ok()), self.ahead.next()]
    }
}

#[test]
fn it_yields_tokens() {
    let all: Vec<Token> = Token::lexer("1 256 0x 1m ? !e").flatten().collect();
    assert_eq!(all, [Token::Byte(1), Token::Unknown, Token::Prefix, Token::Unit, Token::Unknown, Token::Unknown]);
    let mut parser = Parser { lexer: Lexer::new("1 2"), ahead: Token::lexer("3").flatten().peekable() };
    assert_eq!(parser.both(), [Some(Token::Byte(2)), Some(Token::Byte(3))]);

    let mut lexer = Token::lexer("!a 4 5");
    assert_eq!(lexer.clone().spanned().next().and_then(|(token, span)| Some((token.ok()?, span))), Some((Token::Pragma(1), 0..2)));
    assert!(lexer.by_ref().flatten().any(|token| token == Token::Byte(4)));
    for token in (&mut lexer).flatten() {
        assert_eq!(token, Token::Byte(5));
    }
    let mut lexer = "a".chars();
    assert_eq!(lexer.next(), Some('a'));
}
