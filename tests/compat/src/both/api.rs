//! The lexer's methods, and generic code over the traits.

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use logos::source::Chunk;
use logos::{Lexer, Logos, Source, Span, SpannedIter};

use crate::both::tokens;

#[derive(Logos, Clone, Debug)]
#[logos(skip " +", extras = u8)]
enum Outer<'s> {
    #[regex("[a-zé]+", |lex| { lex.extras += 1; lex.slice() })]
    Word(&'s str),
    #[token("<")]
    Open,
    #[token("+++")]
    Long,
}

#[derive(Logos, Debug)]
#[logos(extras = u32)]
enum Inner {
    #[regex("[^<]", |lex| lex.extras)]
    Any(u32),
}

/// A parser's own wrapper, over any token type.
struct Parser<'s, T: Logos<'s>> {
    tokens: SpannedIter<'s, T>,
}

impl<'s, T: Logos<'s, Extras: Default + Clone, Error: Debug> + Clone + Debug> Parser<'s, T> {
    fn new(source: &'s T::Source) -> Self {
        Self { tokens: T::lexer(source).spanned() }
    }

    fn step(&mut self) -> String {
        let ahead = self.tokens.clone().next();
        let token = (self.tokens.next(), T::lex(&mut self.tokens));
        let (span, slice): (Span, <T::Source as Source>::Slice<'s>) =
            (self.tokens.span(), self.tokens.slice());
        format!("{ahead:?} {token:?} {span:?} {slice:?} {}\n", self.tokens.source().len())
    }
}

fn any_source<T: for<'s> Logos<'s, Source = str, Extras = u32>>(text: String) -> usize {
    T::lexer_with_extras(&text, 1).count()
}

fn is_thread_safe<T: Send + Sync + Unpin>(value: T) -> T {
    value
}

/// Past the end too.
fn steps<'s>(mut lexer: Lexer<'s, Outer<'s>>) -> String {
    let step = |_| {
        let before =
            format!("{lexer:?} {:?} {:?} {:?}", lexer.span(), lexer.slice(), lexer.remainder());
        format!("{before} {:?}\n", lexer.next())
    };
    (0..6).map(step).collect()
}

fn morphs(text: &str) -> String {
    let mut outer = Outer::lexer_with_extras(text, 10);
    outer.next();
    let morphed: Lexer<Inner> = outer.clone().morph();
    [
        format!("{:?} {:?}", morphed.span(), morphed.slice()),
        tokens!(morphed),
        tokens!(outer.clone().morph_with_extras::<Inner>(20)),
        tokens!(outer.clone().morph_default_extras::<Inner>()),
        tokens!(outer.morph_map_extras::<Inner, _>(|n| u32::from(n) * 3)),
        tokens!(Lexer::<Inner>::new_partial(text).morph_default_extras::<Outer>()),
    ]
    .concat()
}

fn bumps(text: &str) -> String {
    let mut spanned = Outer::lexer(text).spanned();
    spanned.next();
    spanned.extras = 7;
    let bumped = catch_unwind(AssertUnwindSafe(|| spanned.bump(1)));
    format!("bumped:{:?}", bumped.ok().map(|()| (spanned.span(), spanned.next(), spanned.extras)))
}

fn source<S: Source + ?Sized>(source: &S) -> String {
    let at = |at| {
        let read = (source.read::<u8>(at), source.read::<&[u8; 2]>(at), <&[u8; 2]>::SIZE);
        let boundary = (source.is_boundary(at), source.find_boundary(at));
        format!("{read:?} {boundary:?} {:?}", source.slice(at..source.len()))
    };
    // SAFETY: the range is the whole source.
    let whole = unsafe { source.slice_unchecked(0..source.len()) };
    (0..=source.len()).map(at).chain([format!("{whole:?} {}", source.is_boundary(99))]).collect()
}

pub const PIECES: &[&str] = &["ab", "é", " ", "<", "+", "++", "?"];
pub const SEEN: &str = "Word Open Long Any(11) Any(20) Any(33) Any(0) bumped:None bumped:Some Err";

pub fn observe(text: &str) -> String {
    let mut parser = Parser::<Outer>::new(text);
    #[expect(deprecated)]
    let range = Outer::lexer(text).range();
    [
        steps(Lexer::new(text)),
        steps(Lexer::with_extras(text, 5)),
        steps(is_thread_safe(<Outer as Logos>::lexer(text))),
        steps(Lexer::new_partial(text)),
        steps(Lexer::partial_with_extras(text, 5)),
        [text].into_iter().map(Outer::lexer).map(steps).collect(),
        morphs(text),
        bumps(text),
        (0..4).map(|_| parser.step()).collect(),
        source(text),
        source(text.as_bytes()),
        format!(
            "{range:?} {} {:?}",
            any_source::<Inner>(text.to_owned()),
            text.to_owned().slice(0..1)
        ),
    ]
    .concat()
}
