//! A lexer on its text.

use lexer_core::toolkit::Explanation;
use lexer_core::{Automaton, Token, Tokens};

use crate::lexer::{Item, Lexer};
use crate::text::escape::{excerpt, is_continuation};
use crate::text::place::{Cursor, Place};

pub struct Case<'a> {
    pub lexer: &'a Lexer,
    pub automaton: &'a Automaton,
    pub flags: Vec<(&'a str, bool)>,
    pub path: String,
    pub text: &'a [u8],
}

/// An item, and what the lexer knew as it yielded it.
pub struct Found<'a> {
    pub token: Token,
    pub item: Item<'a>,
    pub scan: Option<Explanation>,
    pub opened_at: Option<usize>,
}

impl<'a> Case<'a> {
    pub fn tokens(&self) -> Tokens<'a> {
        let mut tokens = self.automaton.tokens(self.text).with_skips();
        for &(flag, value) in &self.flags {
            tokens.set_flag(flag, value);
        }
        tokens
    }

    fn next(&self, tokens: &mut Tokens<'a>) -> Option<(Token, Item<'a>)> {
        let token = tokens.next()?;
        let item = self.lexer.item(&token, &self.text[token.span.clone()], tokens.groups(&token));
        if item.is_overruled {
            tokens.retract(&token);
        }
        Some((token, item))
    }

    /// Where the first error starts, or else the first token.
    pub fn first_of_interest(&self) -> usize {
        let (mut tokens, mut first) = (self.tokens(), None);
        while let Some((token, item)) = self.next(&mut tokens) {
            if item.error.is_some() {
                return token.span.start;
            }
            first = first.or((!item.is_skipped).then_some(token.span.start));
        }
        first.unwrap_or(0)
    }

    /// The empty items at an offset and the one that covers it, and whether the user's code has
    /// had a say so far.
    pub fn items_at(&self, offset: usize, mut tokens: Tokens<'a>) -> (Vec<Found<'a>>, bool) {
        let (mut found, mut is_uncertain) = (Vec::new(), false);
        while let Some((token, item)) = self.next(&mut tokens) {
            is_uncertain |= item.is_uncertain;
            let covers = token.span.contains(&offset);
            if covers || token.span == (offset..offset) {
                let (scan, opened_at) = (tokens.explain(&token), tokens.opened_at());
                found.push(Found { token, item, scan, opened_at });
            }
            if covers {
                break;
            }
        }
        (found, is_uncertain)
    }

    pub fn place(&self, offset: usize) -> Place {
        let mut cursor = Cursor::default();
        cursor.advance(&self.text[..offset]);
        cursor.place
    }

    /// The character at an offset, for a sentence.
    pub fn symbol(&self, at: usize) -> String {
        let Some((_, rest)) = self.text[at..].split_first() else { return "the end".to_owned() };
        excerpt(
            &self.text
                [at..=at + rest.iter().take(3).take_while(|&&it| is_continuation(it)).count()],
        )
    }
}
