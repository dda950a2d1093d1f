//! Lexing whole lines from the middle of a file.

use core::fmt::{self, Debug, Formatter};
use core::hash::{Hash, Hasher};

use super::handle::Lexer;
use super::lex::{Lex, Rebind};
use crate::machine::interface::Machine;
use crate::state::flags::Flag;
use crate::state::indentation::Ruler;
use crate::state::last::Last;
use crate::state::levels::Levels;
use crate::state::memory::{Maybe, Memory};
use crate::state::modes::Modes;
use crate::state::outer::Contents;

/// All that a lexer carries from one line to the next, apart from its extras. It holds no offset and
/// borrows nothing. The default is the state at the start of a file.
///
/// Two states are equal if the same lines give the same tokens after both: if they agree on the open
/// modes, the open blocks, whether a layout's line is under way, and the answer of every `after`. In a
/// grammar that asks for the start of the input, as `\A` does, only the state there is the default.
///
/// ```
/// use lexer_kit::{Lexer, ResumeState};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip r"\s+")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Name,
///     #[token("{", push = Note)]
///     #[token("}", mode = Note, pop)]
///     #[regex("[^}]+", mode = Note)]
///     Note,
/// }
///
/// let mut state = ResumeState::default();
/// let mut lexer = Lexer::<Token>::resume("one {\n", &state);
/// assert_eq!(lexer.by_ref().flatten().count(), 3);
/// state = lexer.resume_state();
///
/// let mut lexer = Lexer::<Token>::resume("two }\n", &state);
/// assert!(lexer.by_ref().all(|token| token == Ok(Token::Note)));
/// assert_eq!(lexer.resume_state(), ResumeState::default());
/// ```
pub struct ResumeState<T: Lex<'static>> {
    modes: <T::__Machine as Machine>::Modes,
    last: <T::__Machine as Machine>::Last,
    blocks: <T::__Machine as Machine>::Blocks,
    /// Whether text came before, if the grammar can tell.
    follows_text: bool,
}

/// A token enum that has a [`ResumeState`]. That is every derived enum which exists with `'static`
/// for the lifetime of its source.
pub trait Resumable<'s>: Lex<'s> {
    /// The same enum, with `'static` for that lifetime.
    type Static: Lex<'static, __Machine = Self::__Machine>;
}

impl<'s, T: Lex<'s, __Twin: Rebind<'static>>> Resumable<'s> for T
where
    <T::__Twin as Rebind<'static>>::Token: Lex<'static, __Machine = T::__Machine>,
{
    type Static = <T::__Twin as Rebind<'static>>::Token;
}

impl<'s, T: Resumable<'s>> Lexer<'s, T> {
    /// A lexer over whole `lines` from the middle of a file, with default extras. `state` is what
    /// [`resume_state`](Self::resume_state) gave after the lines before them. Spans count from the
    /// start of `lines`, and anchors see a `\n` before that, unless the state is the default.
    ///
    /// The end of `lines` ends a token but not the input: there is no `eof`, `Unclosed`, `otherwise`
    /// or closing dedent. Where a scan reaches it with no match ending there, `more` is open or a
    /// callback [waits](Self::wait_for_more), the rest is one
    /// [`Unfinished`](crate::LexErrorKind::Unfinished) error. Lex again from the same state, with more lines.
    ///
    /// ```
    /// use lexer_kit::{LexError, LexErrorKind, Lexer, ResumeState};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(error = LexError, skip "\n")]
    /// enum Token {
    ///     #[token("/")]
    ///     Slash,
    ///     #[regex(r"(?s)/\*.*?\*/")]
    ///     Comment,
    /// }
    ///
    /// let first = |lines| Lexer::<Token>::resume(lines, &ResumeState::default()).next();
    /// assert_eq!(first("/* a\n"), Some(Err(LexError::new(LexErrorKind::Unfinished, 0..5))));
    /// assert_eq!(first("/* a\nb */\n"), Some(Ok(Token::Comment)));
    /// ```
    pub fn resume(lines: &'s T::Source, state: &ResumeState<T::Static>) -> Self
    where
        T::Extras: Default,
    {
        Self::resume_with_extras(lines, state, Default::default())
    }

    /// As [`resume`](Self::resume), with the given extras.
    pub fn resume_with_extras(
        lines: &'s T::Source,
        state: &ResumeState<T::Static>,
        extras: T::Extras,
    ) -> Self {
        let mut lexer = Self::with_extras(lines, extras);
        lexer.state.flags.set(Flag::Lines, true);
        lexer.state.flags.set(Flag::FollowsLine, *state != ResumeState::default());
        lexer.state.modes = state.modes;
        lexer.state.last = state.last;
        lexer.state.blocks = state.blocks;
        lexer
    }

    /// The state after the current token, to [`resume`](Self::resume) from.
    pub fn resume_state(&self) -> ResumeState<T::Static> {
        let (mut last, mut blocks) = (self.state.last, self.state.blocks);
        if let Some(last) = last.get_mut() {
            last.eofs = 0;
        }
        if let Some(blocks) = blocks.get_mut() {
            blocks.ruler = Ruler::NEW;
        }
        let follows_text = self.span().end > 0 || self.state.flags.has(Flag::FollowsLine);
        let follows_text = follows_text && T::__Machine::SEES_START;
        ResumeState { modes: self.state.modes.detached(), last, blocks, follows_text }
    }
}

/// The open modes, the open blocks, and the rest of what states are compared by, but for `after`.
type Key<'a> = (Contents<'a>, u8, Option<(&'a Levels, bool)>, bool);

impl<T: Lex<'static>> ResumeState<T> {
    fn key(&self) -> Key<'_> {
        let blocks = self.blocks.get().map(|blocks| (&blocks.levels, blocks.line_has_token));
        (self.modes.outer(), self.modes.current(), blocks, self.follows_text)
    }

    fn afters(&self) -> impl Iterator<Item = bool> {
        let last = self.last.get().map_or(Last::START, |last| last.variant);
        (0..T::__Machine::AFTERS).map(move |set| T::__Machine::is_after(set, last))
    }
}

impl<T: Lex<'static>> Default for ResumeState<T> {
    fn default() -> Self {
        Self { modes: Memory::NEW, last: Memory::NEW, blocks: Memory::NEW, follows_text: false }
    }
}

impl<T: Lex<'static>> Clone for ResumeState<T> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<T: Lex<'static>> PartialEq for ResumeState<T> {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key() && self.afters().eq(other.afters())
    }
}

impl<T: Lex<'static>> Eq for ResumeState<T> {}

impl<T: Lex<'static>> Hash for ResumeState<T> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.key().hash(hasher);
        self.afters().for_each(|answer| answer.hash(hasher));
    }
}

impl<T: Lex<'static>> Debug for ResumeState<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (outer, mode, blocks, follows_text) = self.key();
        let mut fields = f.debug_struct("ResumeState");
        fields.field("mode", &mode).field("outer_modes", &outer);
        if let Some((blocks, line_has_token)) = blocks {
            fields.field("blocks", &blocks).field("line_has_token", &line_has_token);
        }
        if let Some(last) = self.last.get() {
            fields.field("last_variant", &Some(last.variant).filter(|&last| last != Last::START));
        }
        if T::__Machine::SEES_START {
            fields.field("follows_text", &follows_text);
        }
        fields.finish()
    }
}
