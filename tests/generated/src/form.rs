//! One generated lexer, behind function pointers.

use std::io::Read;

use fastrand::Rng;
use lexer_core::Fault;
use lexer_kit::{
    Feed, FeedBuffer, FeedError, Lend, Lex, LexError, LexErrorKind, Lexer, Place, Position,
    Resumable, Source, Span, Stream, StreamError,
};
use test_support::{Groups, Notes, Outcome, Piece};

/// An item of a stream or a feed, with its text and position.
pub type Placed = (Piece, Vec<u8>, Position);

/// All that a stream gave.
#[derive(Default)]
pub struct Streamed {
    pub items: Vec<Placed>,
    /// With the number of items before it.
    pub error: Option<(StreamError, usize)>,
}

pub struct Form {
    pub name: &'static str,
    /// The items of a text, and the offset of the remainder.
    pub lex: fn(&[u8], Way) -> (Vec<Piece>, usize),
    pub stream: fn(&mut dyn Read) -> Streamed,
    /// A feed over this buffer, or else over a `Vec`.
    pub feed: fn(Option<&mut [u8]>) -> Box<dyn AnyFeed + '_>,
}

/// How to go through a text.
#[derive(Clone, Copy, PartialEq)]
pub enum Way {
    Whole,
    Partial,
    /// With peeks, checkpoints and rewinds that this seed chooses.
    Wandering(u64),
    /// With another lexer that resumes at each line.
    Resuming,
}

/// An enum of unit variants, as the build script prints it.
pub trait Numbered {
    const ON_ERROR: Option<usize>;

    fn number(self) -> usize;
}

/// The [`Form`] of a [`Numbered`] enum whose error is `LexError`.
#[macro_export]
macro_rules! form {
    ($token:ident) => {
        $crate::Form {
            name: stringify!($token),
            lex: |text, way| $crate::form::lex::<$token>(text, way),
            stream: $crate::form::stream::<$token>,
            feed: $crate::form::feed::<$token>,
        }
    };
}

pub fn lex<'s, T>(text: &'s [u8], way: Way) -> (Vec<Piece>, usize)
where
    T: Numbered + Resumable<'s, Error = LexError, Extras: Noting, Source: FromBytes>,
{
    let source = T::Source::from_bytes(text);
    let (mut lexer, mut rng) = match way {
        Way::Whole | Way::Resuming => (Lexer::<T>::new(source), None),
        Way::Partial => (Lexer::new_partial(source), None),
        Way::Wandering(seed) => (Lexer::new(source), Some(Rng::with_seed(seed))),
    };
    let (mut items, mut marks) = (Vec::new(), Vec::new());
    loop {
        let mut peeked = None;
        match rng.as_mut().map(|rng| rng.u32(..8)) {
            Some(0 | 1) => peeked = Some(lexer.peek_spanned()),
            Some(2) => marks.push((lexer.checkpoint(), lexer.extras.clone(), items.len())),
            Some(3) => {
                if let Some((checkpoint, extras, count)) = marks.pop() {
                    lexer.rewind(checkpoint);
                    lexer.extras = extras;
                    items.truncate(count);
                }
            }
            _ => {}
        }
        let item = lexer.next().map(|token| (token.map(T::number), lexer.span()));
        if let Some(peeked) = peeked {
            assert_eq!(peeked.map(|(token, span)| (token.map(T::number), span)), item, "`peek`");
        }
        let Some((token, span)) = item else { break };
        let (error, opened_at) = (lexer.error(), lexer.opened_at());
        let item = Item { token, span, on_error: T::ON_ERROR };
        items.push(item.piece(error, opened_at, &mut lexer.extras));
        assert!(items.len() <= most_items(text.len()), "no progress");
        if way == Way::Resuming && items.last().is_some_and(Piece::is_solid) {
            check_resumed(&mut lexer, text);
        }
    }
    (items, text.len() - lexer.remainder().as_ref().len())
}

/// If the last token ended a line, a lexer that resumes there goes on as this one does. They may
/// part only at the end of the text, where the one that resumes expects more lines.
fn check_resumed<'s, T>(lexer: &mut Lexer<'s, T>, text: &'s [u8])
where
    T: Numbered + Resumable<'s, Error = LexError, Extras: Noting, Source: FromBytes>,
{
    let start = lexer.span().end;
    if text[start - 1] != b'\n' {
        return;
    }
    let lines = T::Source::from_bytes(&text[start..]);
    let resumed =
        Lexer::<T>::resume_with_extras(lines, &lexer.resume_state(), lexer.extras.clone());
    let items = |mut lexer: Lexer<'s, T>, base: usize| {
        let next = || {
            let token = lexer.next()?.map(T::number).map_err(|error| error.kind);
            Some((token, base + lexer.span().start..base + lexer.span().end))
        };
        let mut items: Vec<_> = std::iter::from_fn(next).collect();
        let last = items.iter().rposition(|(_, span)| !span.is_empty() && span.end < text.len());
        let covered = items.iter().find(|(_, span)| span.end == text.len()).map(|x| x.1.start);
        items.truncate(last.map_or(0, |last| last + 1));
        (items, covered.unwrap_or(text.len()))
    };
    let ((found, open), (mut expected, _)) = (items(resumed, start), items(lexer.clone(), 0));
    let settled = expected.iter().rposition(|(_, span)| !span.is_empty() && span.end <= open);
    expected.truncate(settled.map_or(0, |last| last + 1));
    assert_eq!(found, expected, "resumed at {start} of \"{}\"", text.escape_ascii());
}

pub fn stream<T>(reader: &mut dyn Read) -> Streamed
where
    T: Lex<'static, Extras: Noting> + for<'a> Lend<'a, Token: Numbered + Lex<'a, Error = LexError>>,
{
    let mut stream = Stream::<T, _>::new(reader);
    let Streamed { mut items, mut error } = Streamed::default();
    loop {
        let next = stream.next_token().map(|item| item.map(owned));
        match next {
            Ok(Some((item, text, position))) => {
                assert!(items.len() <= most_items(item.span.end), "no progress");
                let piece = item.piece(stream.error(), stream.opened_at(), stream.extras_mut());
                items.push((piece, text, position));
            }
            Err(new) => assert!(error.replace((new, items.len())).is_none(), "two errors"),
            Ok(None) => return Streamed { items, error },
        }
    }
}

pub fn feed<T>(buffer: Option<&mut [u8]>) -> Box<dyn AnyFeed + '_>
where
    T: Lex<'static, Extras: Noting> + 'static,
    T: for<'a> Lend<'a, Token: Numbered + Lex<'a, Error = LexError>>,
{
    match buffer {
        Some(buffer) => Box::new(Feed::<T, _>::new(buffer)),
        None => Box::new(Feed::<T, _>::new(Vec::new())),
    }
}

/// A feed of any token and either kind of buffer.
pub trait AnyFeed {
    fn push(&mut self, bytes: &[u8]) -> usize;
    fn finish(&mut self);
    fn next(&mut self) -> Result<Option<Placed>, FeedError>;
    fn remainder(&self) -> &[u8];
}

impl<T, B: FeedBuffer> AnyFeed for Feed<T, B>
where
    T: Lex<'static, Extras: Noting> + for<'a> Lend<'a, Token: Numbered + Lex<'a, Error = LexError>>,
{
    fn push(&mut self, bytes: &[u8]) -> usize {
        self.push(bytes)
    }

    fn finish(&mut self) {
        self.finish();
    }

    fn next(&mut self) -> Result<Option<Placed>, FeedError> {
        let next = self.next_token()?.map(owned);
        Ok(next.map(|(item, text, position)| {
            (item.piece(self.error(), self.opened_at(), self.extras_mut()), text, position)
        }))
    }

    fn remainder(&self) -> &[u8] {
        self.remainder()
    }
}

/// Layout and the end of the input add items that have no text.
pub(crate) fn most_items(len: usize) -> usize {
    3 * len + 5
}

/// What a lexer, a stream or a feed has yielded.
struct Item {
    token: Result<usize, LexError>,
    span: Span,
    on_error: Option<usize>,
}

fn owned<T: Numbered, S: Source + ?Sized>(
    (token, place): (Result<T, LexError>, Place<'_, S>),
) -> (Item, Vec<u8>, Position) {
    let item = Item { token: token.map(T::number), span: place.span(), on_error: T::ON_ERROR };
    (item, place.slice().as_ref().to_vec(), place.position())
}

impl Item {
    /// The arguments are what its lexer has right after it.
    fn piece(self, error: LexError, opened_at: Option<usize>, extras: &mut impl Noting) -> Piece {
        let Self { token, span, on_error } = self;
        let (outcome, error) = match token {
            Ok(number) => (Outcome::Variant(number), (Some(number) == on_error).then_some(error)),
            Err(error) => (Outcome::error(fault(error.kind)), Some(error)),
        };
        assert!(error.as_ref().is_none_or(|error| error.span == span), "{error:?} at {span:?}");
        let (fault, groups) = (error.map(|error| fault(error.kind)), extras.after_item(&span));
        Piece { outcome, span, fault, groups, opened_at: None }.opened(opened_at)
    }
}

fn fault(kind: LexErrorKind) -> Fault {
    match kind {
        LexErrorKind::NoMatch => Fault::NoMatch,
        LexErrorKind::Unfinished => Fault::Unfinished,
        LexErrorKind::Unclosed => Fault::Unclosed,
        LexErrorKind::TooDeep => Fault::TooDeep,
        LexErrorKind::NothingToPop => Fault::NothingToPop,
        LexErrorKind::BadIndent => Fault::BadIndent,
        kind => panic!("no rule of these grammars gives {kind:?}"),
    }
}

/// A lexer's extras.
pub trait Noting: Clone + Default {
    fn after_item(&mut self, span: &Span) -> Groups;
}

impl Noting for () {
    fn after_item(&mut self, _: &Span) -> Groups {
        Vec::new()
    }
}

impl Noting for Notes {
    fn after_item(&mut self, span: &Span) -> Groups {
        self.after_item(span)
    }
}

pub trait FromBytes: for<'a> Source<Slice<'a> = &'a Self> + 'static {
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl FromBytes for str {
    fn from_bytes(bytes: &[u8]) -> &str {
        std::str::from_utf8(bytes).expect("a text for a `str` lexer is UTF-8")
    }
}

impl FromBytes for [u8] {
    fn from_bytes(bytes: &[u8]) -> &[u8] {
        bytes
    }
}
