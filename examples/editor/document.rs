//! Lines that keep their tokens, and are lexed again only as far as an edit matters.

use std::ops::Range;

use lexer_kit::{LexError, LexErrorKind, Lexer, ResumeState, Span};

/// Three kinds of thing outlast a line here: modes, the last token, and strings that span lines.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(error = LexError, skip r"\s+", skip("\n", mode(Comment, Template)))]
pub enum Token {
    #[regex(r"\w+")]
    Word,
    #[regex("[-+*=;()]")]
    Symbol,
    #[token("/")]
    Divide,
    #[regex(r"/[^*/\n][^/\n]*/", not_after(Word))]
    Pattern,
    #[regex(r#""[^"]*""#)]
    #[regex(r##"r(?<fence>#+)"(?s:.*?)"\k<fence>"##)]
    String,
    #[token("/*", mode(Main, Comment), push = Comment)]
    #[regex(r"[^*/\n]+|[*/]", mode = Comment)]
    #[token("*/", mode = Comment, pop)]
    #[lexer(trivia)]
    Comment,
    #[token("`", push = Template)]
    #[regex(r"[^`{\n]+", mode = Template)]
    #[token("`", mode = Template, pop)]
    Template,
    #[token("{", mode(Main, Template), push = Main)]
    Open,
    #[token("}", pop)]
    Close,
}

pub type Item = (Result<Token, LexErrorKind>, Span);

#[derive(Default)]
pub struct Document {
    lines: Vec<Line>,
}

struct Line {
    /// With its `\n`.
    text: String,
    /// `None` if it was lexed together with the line before it.
    lexed: Option<Lexed>,
}

/// The tokens of a line, and of any that were lexed with it.
struct Lexed {
    /// The state in which the line before it ended.
    state: ResumeState<Token>,
    /// Spans count from the start of the line, so an edit above it moves none.
    items: Vec<Item>,
}

impl Document {
    pub fn line_count(&self) -> usize {
        self.lines.len()
    }

    /// Puts the lines of `text` in place of those in `old`. Returns the lines that were lexed again.
    pub fn replace(&mut self, old: Range<usize>, text: &str) -> Range<usize> {
        let above = self.lines.iter().enumerate().take(old.start + 1);
        let (first, mut state) = above
            .rev()
            .find_map(|(index, line)| Some((index, line.lexed.as_ref()?.state.clone())))
            .unwrap_or_default();
        let new_end = old.start + text.lines().count();
        let new = text.lines().map(|line| Line { text: format!("{line}\n"), lexed: None });
        self.lines.splice(old, new);

        let mut next = first;
        while let Some(line) = self.lines.get(next) {
            // The same lines after the same state give the same tokens.
            if next >= new_end && line.lexed.as_ref().is_some_and(|lexed| lexed.state == state) {
                break;
            }
            (next, state) = self.lex(next, state);
        }
        first..next
    }

    /// Lexes the line `first`, and as many more as its tokens need. Returns the next line and its state.
    fn lex(&mut self, first: usize, state: ResumeState<Token>) -> (usize, ResumeState<Token>) {
        let mut end = first + 1;
        loop {
            let text = self.text(first..end);
            let mut lexer = Lexer::<Token>::resume(&text, &state).spanned();
            let items: Vec<Item> = lexer
                .by_ref()
                .map(|(token, span)| (token.map_err(|error| error.kind), span))
                .collect();
            let is_cut = matches!(items.last(), Some((Err(LexErrorKind::Unfinished), _)));
            if !is_cut || end == self.lines.len() {
                self.lines[first..end].iter_mut().for_each(|line| line.lexed = None);
                self.lines[first].lexed = Some(Lexed { state, items });
                return (end, lexer.resume_state());
            }
            // Adding one line at a time would be quadratic in the length of a string.
            end = self.lines.len().min(end + (end - first));
        }
    }

    pub fn text(&self, lines: Range<usize>) -> String {
        self.lines[lines].iter().map(|line| line.text.as_str()).collect()
    }

    /// The tokens of all lines, or of those that `replace` has returned, with spans in their `text`.
    pub fn items(&self, lines: Range<usize>) -> Vec<Item> {
        let (mut all, mut offset) = (Vec::new(), 0);
        for line in &self.lines[lines] {
            for (token, span) in line.lexed.iter().flat_map(|lexed| &lexed.items) {
                all.push((*token, offset + span.start..offset + span.end));
            }
            offset += line.text.len();
        }
        all
    }
}
