//! Pushing a text into a feed, cut at random.

use fastrand::Rng;
use lexer_kit::FeedError;

use crate::form::{AnyFeed, Placed, most_items};

/// All that a feed gave.
pub struct Fed {
    pub items: Vec<Placed>,
    /// What stopped it, with its remainder then.
    pub error: Option<(FeedError, Vec<u8>)>,
}

/// Pushes pieces of random length, empty ones too, and takes a random number of tokens after each.
pub fn push_at_random(feed: &mut dyn AnyFeed, mut text: &[u8], seed: u64) -> Fed {
    let (mut rng, mut items) = (Rng::with_seed(seed), Vec::new());
    let longest = [2, 8, 100][rng.usize(..3)];
    let (mut is_hungry, mut is_finished) = (false, false);
    let most_items = most_items(text.len());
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
