//! The shapes that an enum can have, and the places where it can stand.

use std::cell::Cell;
use std::fmt::Debug;

use logos::Logos;

use crate::both::tokens;

#[derive(Logos, Clone, Copy, Debug)]
#[repr(u16)]
#[non_exhaustive]
#[cfg_attr(test, logos(skip " "))]
enum Kind {
    /// A doc comment.
    #[regex("[a-z]+")]
    Source = 300,
    #[cfg(any())]
    #[regex("[0-9]+")]
    Absent,
    #[cfg_attr(test, token("+"))]
    Error = 2,
    Extras,
    #[token("1")]
    r#Raw = 1 << 4,
}

#[derive(Logos, Debug)]
enum Empty {}

#[derive(Logos, Debug)]
#[logos(extras = Vec<&'s str>)]
enum Renamed<'input> {
    #[regex("[a-z]+", |lex| { lex.extras.push(lex.slice()); lex.extras[0] })]
    First(&'input str),
}

#[derive(Logos, Debug)]
#[logos(lifetime = 'text, extras = &'count Cell<u8>)]
enum TwoLifetimes<'count, 'text> {
    #[regex("[a-z]+")]
    Text(&'text str),
    #[token("+", |lex| { lex.extras.set(lex.extras.get() + 1); lex.extras })]
    Count(&'count Cell<u8>),
}

#[derive(Logos, Debug)]
#[logos(lifetime = none, extras = &'a str)]
enum Unrelated<'a> {
    #[token("+", |lex| lex.extras)]
    Outside(&'a str),
}

/// The tokens outlive their source.
fn unrelated(text: String) -> Vec<Unrelated<'static>> {
    Unrelated::lexer_with_extras(&text, "extra").flatten().collect()
}

#[derive(Logos, Debug)]
#[logos(type S = &str, type N = u64)]
enum Typed<S: Debug, N>
where
    N: Copy,
{
    #[regex("[a-z]+")]
    Piece(S),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(N),
}

mod facade {
    pub use logos as inner;
}

#[derive(facade::inner::Logos, Debug)]
#[logos(crate = facade::inner)]
enum Reexported {
    #[token("+")]
    Through,
}

macro_rules! made {
    ($name:ident; $literal:literal, $expression:expr, $closure:expr, $path:path, $(#[$rule:meta])*) => {
        #[derive(Logos, Debug)]
        enum $name {
            #[token($literal)]
            Literal,
            #[regex($expression, |lex| lex.slice().len())]
            Written(usize),
            #[token("1", $closure)]
            Passed(usize),
            #[token(" ", $path)]
            $(#[$rule])*
            Meta,
            #[cfg(any())]
            #[token($literal)]
            Disabled,
        }
    };
}

made!(Made; "+", "[a-z]+", (|lex: &mut logos::Lexer<Made>| lex.span().end), logos::skip, #[token("?")]);

pub const PIECES: &[&str] = &["ab", " ", "+", "1", "?"];
pub const SEEN: &str = "300 16 First Text Count Outside Piece Number Through Literal Written Passed \
    Meta Local";

pub fn observe(text: &str) -> String {
    #[derive(Logos, Debug)]
    enum InFunction {
        #[token("+", local)]
        Local,
    }
    fn local(lex: &mut logos::Lexer<InFunction>) -> bool {
        lex.span().start > 0
    }

    let kinds = Kind::lexer(text).map(|kind| kind.unwrap_or(Kind::Extras) as u16);
    [
        format!("{:?} {:?}", kinds.collect::<Vec<_>>(), unrelated(text.to_owned())),
        tokens!(Empty::lexer(text)),
        tokens!(Renamed::lexer(text)),
        tokens!(TwoLifetimes::lexer_with_extras(text, &Cell::new(0))),
        tokens!(Typed::lexer(text)),
        tokens!(Reexported::lexer(text)),
        tokens!(Made::lexer(text)),
        tokens!(InFunction::lexer(text)),
    ]
    .concat()
}
