//! Every way to write a callback, and every type that one may return.

use std::num::ParseIntError;
use std::str::FromStr;

use logos::{Filter, FilterResult, Lexer, Logos, Skip};

use crate::both::tokens;

#[derive(Clone, Debug, Default, PartialEq)]
enum Problem {
    #[default]
    Unknown,
    Converted,
}

impl From<ParseIntError> for Problem {
    fn from(_: ParseIntError) -> Self {
        Self::Converted
    }
}

type Cursor<'s> = Lexer<'s, Token<'s>>;

/// Each rule is a letter and one more character, which is a number, `0` or neither.
#[derive(Logos, Clone, Debug)]
#[logos(error = Problem, extras = u32)]
#[logos(skip("A.", |lex| lex.extras += 1))]
#[logos(skip("B.", callback = logos::skip, priority = 9))]
#[logos(skip("C.", |lex| digit(lex).map(drop)))]
#[logos(skip("D.", |lex| digit(lex).map(|_| Skip)))]
enum Token<'s> {
    #[regex("a.")]
    Slice(&'s str),
    #[regex("b.", |lex| &lex.slice()[1..])]
    Borrowed(&'s str),
    #[regex("c.", |lex| lex.slice()[1..].parse().ok())]
    Optional(u64),
    #[regex("d.", |lex| lex.slice()[1..].parse())]
    Fallible(i16),
    #[regex("e.", filter)]
    Filtered(u8),
    #[regex("f.", priority = 9, callback = self::filter_result)]
    FilteredFallible(u8),
    #[regex("g.", |lex| digit(lex).ok())]
    HoldsOption(Option<u8>),
    #[regex("h.", |lex| digit(lex).ok().map(|n| n.checked_sub(1)))]
    OptionOfOption(Option<u8>),
    #[regex("i.", digit)]
    HoldsResult(Result<u8, ParseIntError>),
    #[regex("j.", |lex| digit(lex).is_ok())]
    HoldsBool(bool),
    #[regex("k.", parsed)]
    #[regex("l.", parsed::<f32>)]
    #[regex("m.", callback = scaled(0.5))]
    #[regex("n.", |_| 1.5)]
    Inferred(f32),
    #[regex("o.", shared)]
    #[regex("p.", Token::method)]
    Unit,
    #[regex("q.", |lex| digit(lex).is_ok())]
    Bool,
    #[regex("r.", |lex| digit(lex).ok().map(drop))]
    #[regex("s.", |lex| digit(lex).map(drop))]
    UnitOrError,
    #[regex("t.", |lex| if digit(lex).is_ok() { Filter::Emit(()) } else { Filter::Skip })]
    #[regex("u.", unit_filter_result)]
    UnitOrSkip,
    #[regex("v.", |lex| Token::Optional(lex.span().start as u64))]
    #[regex("w.", |lex| digit(lex).map(Token::Filtered))]
    #[regex("x.", |lex| digit(lex).map_or(Filter::Skip, |_| Filter::Emit(Token::Chosen)))]
    #[regex("y.", token_filter_result)]
    #[regex("z.", |_| Skip)]
    #[regex("E.", |lex| digit(lex).map(|_| Skip))]
    Chosen,
    #[regex("F.", |lex| lex.extras += 10;)]
    #[regex("G.", |lex| { lex.extras += 100; })]
    Statement,
    #[regex("H.", |lex| let before = lex.extras; lex.extras = 0; before)]
    Statements(u32),
    #[regex("I.", |lex| lex.bump(lex.remainder().len().min(2)))]
    Bumped,
}

fn digit<'s>(lex: &mut Cursor<'s>) -> Result<u8, ParseIntError> {
    lex.slice()[1..].parse()
}

fn parsed<N: FromStr>(lex: &mut Cursor<'_>) -> Option<N> {
    lex.slice()[1..].parse().ok()
}

fn scaled(factor: f32) -> impl Fn(&mut Cursor<'_>) -> Option<f32> {
    move |lex| Some(parsed::<f32>(lex)? * factor)
}

fn shared(_: &Cursor<'_>) {}

impl Token<'_> {
    fn method(lex: &mut Cursor<'_>) {
        lex.extras *= 2;
    }
}

fn filter(lex: &mut Cursor<'_>) -> Filter<u8> {
    digit(lex).map_or(Filter::Skip, Filter::Emit)
}

fn choose<V>(lex: &mut Cursor<'_>, value: impl Fn(u8) -> V) -> FilterResult<V, ParseIntError> {
    match digit(lex) {
        Ok(0) => FilterResult::Skip,
        Ok(n) => FilterResult::Emit(value(n)),
        Err(error) => FilterResult::Error(error),
    }
}

fn filter_result(lex: &mut Cursor<'_>) -> FilterResult<u8, ParseIntError> {
    choose(lex, |n| n)
}

fn unit_filter_result(lex: &mut Cursor<'_>) -> FilterResult<(), ParseIntError> {
    choose(lex, drop)
}

fn token_filter_result<'s>(lex: &mut Cursor<'s>) -> FilterResult<Token<'s>, ParseIntError> {
    choose(lex, Token::Filtered)
}

pub const PIECES: &[&str] = &["0", "7", "?"];
pub const SEEN: &str = "Slice Borrowed Optional Fallible Filtered( FilteredFallible HoldsOption(None) \
    OptionOfOption(None) HoldsResult(Err HoldsBool(false) Inferred(3.5) (Unit) (Bool) UnitOrError \
    UnitOrSkip Chosen Statement) Statements Bumped Unknown Converted";

/// Puts each character of `text` after each rule's letter.
pub fn observe(text: &str) -> String {
    let letters = || ('a'..='z').chain('A'..='I');
    let text: String =
        text.chars().flat_map(|c| letters().flat_map(move |letter| [letter, c])).collect();
    let mut lexer = Token::lexer(&text);
    let all = tokens!(lexer.clone());
    lexer.by_ref().for_each(drop);
    format!("{all} {}", lexer.extras)
}
