//! A grammar, its generated lexers, and the checks on them.

use std::fmt::{self, Debug, Display, Formatter};

use lexer_core::{Automaton, Fault};
use lexer_kit::LexErrorKind;
use test_support::{Lexeme, Oracle, Outcome, Spec};

use crate::form::{Form, Item};
use crate::reader::Pieces;

pub struct Case {
    pub spec: Spec,
    pub automaton: Automaton,
    oracle: Oracle,
    forms: Vec<Form>,
}

/// A text on which every form has given the interpreter's tokens. More can be checked from here.
pub struct Agreed<'a> {
    case: &'a Case,
    text: &'a [u8],
    /// With skips.
    lexemes: Vec<Lexeme>,
    items: Vec<Item>,
}

impl Case {
    pub fn new(spec: Spec, forms: Vec<Form>) -> Self {
        Self { automaton: spec.compile(), oracle: Oracle::new(&spec), spec, forms }
    }

    /// Every form gives the interpreter's tokens and errors, which with its skips cover the text.
    pub fn check<'a>(&'a self, text: &'a [u8]) -> Agreed<'a> {
        let lexemes = self.spec.lexemes(self.automaton.tokens(text).with_skips());
        let mut agreed = Agreed { case: self, text, lexemes, items: Vec::new() };
        let mut covered = 0;
        for (_, span) in &agreed.lexemes {
            assert!(span.start == covered && agreed.is_boundary(span.end), "{span:?}, {agreed}");
            covered = span.end;
        }
        assert_eq!(covered, text.len(), "{agreed}");

        let mut expected = agreed.lexemes.clone();
        expected.retain(|(outcome, _)| *outcome != Outcome::Skip);
        for (index, Form { name, lex, .. }) in self.forms.iter().enumerate() {
            let (items, rest) = lex(text, false);
            if index == 0 {
                let lexemes: Vec<_> = items.iter().map(|item| agreed.lexeme(item)).collect();
                agreed.same(&lexemes, &expected, format_args!("{name} against the interpreter"));
                agreed.items = items;
            } else {
                agreed.same(&items, &agreed.items, name);
            }
            assert_eq!(rest, text.len(), "the remainder of {name}, {agreed}");
        }
        agreed
    }
}

impl Agreed<'_> {
    /// NFA simulation and the oracle say the same.
    pub fn and_references(&self) -> &Self {
        let Case { spec, automaton, oracle, .. } = self.case;
        let simulated = spec.lexemes(automaton.simulate(self.text).with_skips());
        self.same(&simulated, &self.lexemes, "NFA simulation");
        self.same(&oracle.lex(self.text), &self.lexemes, "the oracle");
        self
    }

    /// So do partial lexers and streams, wherever the text is cut.
    pub fn and_every_cut(&self) -> &Self {
        for cut in 0..=self.text.len() {
            self.and_cut_at(cut);
        }
        self
    }

    /// So do partial lexers and streams, on the text cut in two.
    pub fn and_cut_at(&self, cut: usize) -> &Self {
        let (head, tail) = self.text.split_at(cut);
        for form in &self.case.forms {
            self.stream(form, &[head, tail]);
            if self.is_boundary(cut) {
                self.partial(form, head);
            }
        }
        self
    }

    /// So do streams that read `size` bytes at a time.
    pub fn and_reads_of(&self, size: usize) -> &Self {
        let pieces: Vec<_> = self.text.chunks(size).collect();
        for form in &self.case.forms {
            self.stream(form, &pieces);
        }
        self
    }

    /// A partial lexer gives the first tokens of the whole text, and stops between two lexemes.
    fn partial(&self, Form { name, lex, .. }: &Form, head: &[u8]) {
        let ((items, rest), cut) = (lex(head, true), head.len());
        let passed = self.items.iter().take_while(|(_, span)| span.start < rest).count();
        self.same(&items, &self.items[..passed], format_args!("partial {name}, cut at {cut}"));
        assert!(
            rest == 0 || self.lexemes.iter().any(|(_, span)| span.end == rest),
            "partial {name}, cut at {cut}, stops at {rest}, {self}"
        );
    }

    fn stream(&self, Form { name, stream, .. }: &Form, pieces: &[&[u8]]) {
        let first = pieces.first().map_or(0, |piece| piece.len());
        let streamed = stream(&mut Pieces::new(pieces.iter().copied()))
            .unwrap_or_else(|error| panic!("{error}: {name}, first read {first}, {self}"));
        let mut items = Vec::new();
        for (item, slice, position) in streamed {
            assert_eq!(
                (&*slice, (position.line, position.column)),
                (&self.text[item.1.clone()], line_and_column(self.text, item.1.start)),
                "stream of {name}, first read {first}, {self}"
            );
            items.push(item);
        }
        self.same(&items, &self.items, format_args!("stream of {name}, first read {first}"));
    }

    /// Shows only the first difference.
    #[track_caller]
    fn same<T: PartialEq + Debug>(&self, found: &[T], expected: &[T], who: impl Display) {
        let at = found.iter().zip(expected).take_while(|(a, b)| a == b).count();
        assert_eq!(found.get(at), expected.get(at), "{who}, {self}");
    }

    fn is_boundary(&self, at: usize) -> bool {
        self.case.spec.bytes || !matches!(self.text.get(at), Some(0x80..=0xBF))
    }

    fn lexeme(&self, (token, span): &Item) -> Lexeme {
        let error = match token {
            Ok(variant) => return (Outcome::Variant(*variant), span.clone()),
            Err(error) => error,
        };
        assert_eq!(error.span, *span, "{self}");
        let is_last = span.end == self.text.len();
        let is_one_symbol = !(span.start + 1..span.end).any(|at| self.is_boundary(at));
        let may_be_joined = self.case.spec.rules.iter().any(|rule| rule.more);
        let fault = match error.kind {
            LexErrorKind::NoMatch if !is_last || is_one_symbol || may_be_joined => Fault::NoMatch,
            LexErrorKind::Unfinished if is_last => Fault::NoMatch,
            LexErrorKind::Unclosed => Fault::Unclosed,
            LexErrorKind::TooDeep => Fault::TooDeep,
            LexErrorKind::NothingToPop => Fault::NothingToPop,
            kind => panic!("{kind:?} at {span:?}, {self}"),
        };
        (Outcome::Error(fault), span.clone())
    }
}

/// What it takes to repeat a failure.
impl Display for Agreed<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "on \"{}\" with\n{}", self.text.escape_ascii(), self.case.spec.to_enum("Token"))
    }
}

/// The position of `offset`, counted from the start of the text.
pub fn line_and_column(text: &[u8], offset: usize) -> (usize, usize) {
    let mark = if text.starts_with(b"\xEF\xBB\xBF") { offset.min(3) } else { 0 };
    let (mut line, mut column) = (1, 1);
    for byte in &text[mark..offset] {
        match byte {
            b'\n' => (line, column) = (line + 1, 1),
            0x80..=0xBF => {}
            _ => column += 1,
        }
    }
    (line, column)
}
