//! Lexing one text in every way there is, for tests of what a lexer carries from token to token.

use std::fmt::Debug;
use std::ops::Range;

use generated_tests::Pieces;
use lexer_kit::{Feed, Lend, Lex, Lexer, Place, Stream};

use crate::show::Label;

/// `Name:a`, or `Indent@4` for an empty span. It ends in `^2` while `opened_at` is 2.
fn item(label: String, text: &str, span: Range<usize>, opened_at: Option<usize>) -> String {
    let place = match &text[span.clone()] {
        "" => format!("@{}", span.start),
        slice => format!(":{}", slice.replace('\n', "⏎").replace(' ', "·")),
    };
    label + &place + &opened_at.map(|at| format!("^{at}")).unwrap_or_default()
}

fn next<'s, T: Lex<'s, Source = str, Error: Label> + Debug>(
    lexer: &mut Lexer<'s, T>,
) -> Option<String> {
    Some(item(lexer.next()?.label(), lexer.source(), lexer.span(), lexer.opened_at()))
}

fn labelled(item: Option<(impl Label, Place<'_, str>)>) -> Option<(String, Range<usize>)> {
    item.map(|(token, place)| (token.label(), place.span()))
}

/// The items that are left, with a space between them.
pub fn rest<'s, T: Lex<'s, Source = str, Error: Label> + Debug>(
    lexer: &mut Lexer<'s, T>,
) -> String {
    Vec::from_iter(std::iter::from_fn(|| next(lexer))).join(" ")
}

/// The items of `text`. They must be the same after a peek, in a clone, after a rewind, in streams
/// and in a feed whose buffer slides.
#[track_caller]
pub fn every_way<T>(text: &str) -> String
where
    T: Lex<'static, Source = str, Extras: Clone + Default>,
    T: for<'a> Lend<'a, Token: Debug + Lex<'a, Error: Label>>,
{
    let whole = rest(&mut Lexer::<<T as Lend>::Token>::new(text));

    let (mut lexer, mut items) = (Lexer::<<T as Lend>::Token>::new(text), Vec::new());
    loop {
        let (checkpoint, extras) = (lexer.checkpoint(), lexer.extras.clone());
        let peeked = lexer.peek().map(|token| token.label());
        assert_eq!(rest(&mut lexer.clone()), rest(&mut lexer), "a clone");
        assert!(lexer.next().is_none(), "an item after the end");
        lexer.rewind(checkpoint);
        lexer.extras = extras;
        assert_eq!(peeked, lexer.clone().next().map(|token| token.label()), "a peek");
        let Some(item) = next(&mut lexer) else { break };
        items.push(item);
    }
    assert_eq!(items.join(" "), whole, "with rewinds");

    for size in [1, 2, 5] {
        let mut stream = Stream::<T, _>::new(Pieces::new(text.as_bytes().chunks(size)));
        let mut items = Vec::new();
        while let Some((label, span)) = labelled(stream.next_token().unwrap()) {
            items.push(item(label, text, span, stream.opened_at()));
        }
        assert_eq!(items.join(" "), whole, "in reads of {size}");
    }

    let (mut buffer, mut bytes, mut items) = ([0; 20], text.as_bytes(), Vec::new());
    let mut feed = Feed::<T, _>::new(&mut buffer[..]);
    loop {
        let is_last = bytes.is_empty();
        bytes = &bytes[feed.push(bytes)..];
        if is_last {
            feed.finish();
        }
        while let Some((label, span)) = labelled(feed.next_token().unwrap()) {
            items.push(item(label, text, span, feed.opened_at()));
        }
        if is_last {
            assert_eq!(items.join(" "), whole, "in a feed");
            return whole;
        }
    }
}
