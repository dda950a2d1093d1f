//! A lexer whose source is a window that slides along the input, as in a feed.

use super::handle::Lexer;
use super::lex::Lex;
use crate::machine::guard::Guard;
use crate::state::gaps::Fallbacks;
use crate::state::memory::Maybe;
use crate::state::modes::Modes;
use crate::text::bytes::Text;
use crate::text::source::Source;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The source before the current token.
    ///
    /// In a feed or a stream it is the part that is still in memory: at least the last character,
    /// and at least what [`keep_before`](crate::Feed::keep_before) asks for. There `span` counts
    /// from the start of the input, so `source()[..span().start]` would be out of range.
    ///
    /// ```
    /// # use lexer_kit::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip "[a-z ]")]
    /// enum Token {
    ///     #[token("(", |lex| lex.before().ends_with(' '))]
    ///     Open(bool),
    /// }
    ///
    /// let tokens: Vec<_> = Token::lexer("f( g (").flatten().collect();
    /// assert_eq!(tokens, [Token::Open(false), Token::Open(true)]);
    /// ```
    #[inline]
    pub fn before(&self) -> <T::Source as Source>::Slice<'s> {
        let before = self.source.slice(0..self.state.start);
        before.expect("a token should start on a boundary of the source")
    }

    /// Where in the source the next scan starts, and in which mode.
    pub(crate) fn next_scan(&mut self) -> (usize, u8) {
        let joined = self.state.modes.take_joined();
        self.state.modes.set_joined(joined);
        let (from, mode) = (self.state.end + joined, self.state.modes.current());
        let fallback = self.state.gaps.known(self.state.flags.base() + from, mode);
        (from + fallback.map_or(0, |(len, _)| len), mode)
    }

    /// Makes the state fit a source that lacks the first `dropped` bytes of `text`. They end no later
    /// than the current token does. Whatever else the state needs of them, it must take now.
    pub(crate) fn slide(&mut self, text: &[u8], dropped: usize) {
        let state = &mut self.state;
        let text = Text::new(text, true);
        state.guard.catch_up::<T::__Machine>(text, state.end);
        if let Some(blocks) = state.blocks.get_mut() {
            blocks.ruler.slide(text, dropped);
        }
        state.guard.shift(dropped);
        state.flags.advance_base(dropped);
        (state.start, state.end) = (state.start.saturating_sub(dropped), state.end - dropped);
    }
}
