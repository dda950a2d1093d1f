//! Pushing a text into a feed, cut at random.

use fastrand::Rng;
use lexer_kit::{Feed, FeedBuffer, FeedError, Lend, Lex, LexError, Position, Source};

use crate::form::Item;

/// All that a feed gave.
pub struct Fed {
    /// Each with its text and position.
    pub items: Vec<(Item, Vec<u8>, Position)>,
    /// What stopped it, with its remainder then.
    pub error: Option<(FeedError, Vec<u8>)>,
}

/// A feed of any token and either kind of buffer.
pub trait AnyFeed {
    fn push(&mut self, bytes: &[u8]) -> usize;
    fn finish(&mut self);
    fn next(&mut self) -> Result<Option<(Item, Vec<u8>, Position)>, FeedError>;
    fn remainder(&self) -> &[u8];
}

/// A feed, and the number of each of its tokens.
pub struct Numbered<T: for<'a> Lend<'a>, B: FeedBuffer>(
    pub Feed<T, B>,
    pub for<'a> fn(<T as Lend<'a>>::Token) -> usize,
);

impl<T, B: FeedBuffer> AnyFeed for Numbered<T, B>
where
    T: for<'a> Lend<'a, Token: Lex<'a, Error = LexError>>,
{
    fn push(&mut self, bytes: &[u8]) -> usize {
        self.0.push(bytes)
    }

    fn finish(&mut self) {
        self.0.finish();
    }

    fn next(&mut self) -> Result<Option<(Item, Vec<u8>, Position)>, FeedError> {
        Ok(self.0.next_token()?.map(|(token, place)| {
            ((token.map(self.1), place.span()), bytes_of(place.slice()), place.position())
        }))
    }

    fn remainder(&self) -> &[u8] {
        self.0.remainder()
    }
}

fn bytes_of(text: &(impl Source + ?Sized)) -> Vec<u8> {
    text.as_ref().to_vec()
}

/// Pushes pieces of random length, empty ones too, and takes a random number of tokens after each.
pub fn push_at_random(feed: &mut dyn AnyFeed, mut text: &[u8], seed: u64) -> Fed {
    let (mut rng, mut items) = (Rng::with_seed(seed), Vec::new());
    let longest = [2, 8, 100][rng.usize(..3)];
    let (mut is_hungry, mut is_finished) = (false, false);
    let most_items = 4 * text.len() + 4;
    loop {
        if text.is_empty() && rng.bool() {
            feed.finish();
            (is_hungry, is_finished) = (false, true);
        }
        let piece = &text[..rng.usize(..=longest).min(text.len())];
        let taken = feed.push(piece);
        assert!(taken > 0 || piece.is_empty() || !is_hungry, "it asked for more, and took none");
        text = &text[taken..];
        is_hungry &= taken == 0;
        for _ in 0..[0, 1, 3, usize::MAX, usize::MAX][rng.usize(..5)] {
            match feed.next() {
                Ok(Some(item)) => items.push(item),
                Ok(None) if is_finished => return Fed { items, error: None },
                Ok(None) => {
                    is_hungry = true;
                    break;
                }
                Err(error) => return Fed { items, error: Some((error, feed.remainder().into())) },
            }
            assert!(!is_hungry, "a token came after `None`, with nothing pushed");
            assert!(items.len() <= most_items, "no progress");
        }
    }
}
