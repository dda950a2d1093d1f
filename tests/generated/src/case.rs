//! A grammar, its generated lexers, and the checks on them.

use std::fmt::{self, Debug, Display, Formatter};
use std::io::{ErrorKind, Read};

use lexer_core::internal::{ModeId, State};
use lexer_core::{Automaton, Fault};
use lexer_kit::{FeedError, LexErrorKind, Position};
use test_support::{Lexeme, Oracle, Outcome, Spec};

use crate::form::{Form, Item, Streamed};
use crate::profiles::steps;
use crate::pushes::{Fed, push_at_random};
use crate::reader::{Failure, Pieces};

/// The most that a feed keeps before a token, in these grammars.
const MOST_KEPT: usize = 4;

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

    /// Four times the text takes four times the steps. Sixteen would be quadratic.
    pub fn check_linear(&self, piece: &[u8]) {
        for Form { name, lex, .. } in &self.forms {
            let [short, long] = [80, 320].map(|n| steps(|| drop(lex(&piece.repeat(n), false))));
            let (piece, grammar) = (piece.escape_ascii(), self.spec.to_enum(name));
            assert!(long <= 7 * short, "{short} then {long} steps on \"{piece}\" with\n{grammar}");
        }
    }

    /// Whether no more input could change the first token of `text`. In a grammar with modes,
    /// `more` or conditions, that depends on more than `text`, and the answer is no.
    fn is_decided(&self, text: &[u8]) -> bool {
        if self.spec.rules.iter().any(|rule| rule.more || rule.modes != [0]) {
            return false;
        }
        let symbols: Vec<u32> = match self.spec.bytes {
            true => text.iter().map(|&byte| byte.into()).collect(),
            false => String::from_utf8_lossy(text).chars().map(u32::from).collect(),
        };
        let dfa = self.automaton.dfa(ModeId::new(0));
        let mut state = &dfa[dfa.start];
        for symbol in symbols {
            match state.step(self.automaton.alphabet().class_of(symbol)) {
                Some(next) => state = &dfa[next],
                None => return matches!(state, State::Read { .. }),
            }
        }
        state.accept().is_some() && state.edges().is_empty()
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

    /// So do partial lexers, and streams whose reader fails once at `cut`. Before it fails, the
    /// stream gives as much as the partial lexer.
    pub fn and_cut_at(&self, cut: usize) -> &Self {
        let (head, tail) = self.text.split_at(cut);
        for form in &self.case.forms {
            let given = self.partial(form, self.whole_head(cut));
            let reader = head.chain(Failure::new(ErrorKind::WouldBlock)).chain(tail);
            let who = format!("stream of {}, cut at {cut}", form.name);
            assert_eq!(self.stream(form, reader, &who), Some((cut, given)), "{who}, {self}");
        }
        self
    }

    /// So do streams that read `size` bytes at a time.
    pub fn and_reads_of(&self, size: usize) -> &Self {
        for form in &self.case.forms {
            let who = format!("stream of {}, reads of {size}", form.name);
            let error = self.stream(form, Pieces::new(self.text.chunks(size)), &who);
            assert_eq!(error, None, "{who}, {self}");
        }
        self
    }

    /// So do feeds of both kinds, cut at random. A buffer that is too small gives all the tokens
    /// before the one that doesn't fit, and is nearly full of that one's text.
    pub fn and_feeds(&self, seed: u64) -> &Self {
        let mut rng = fastrand::Rng::with_seed(seed);
        for form in &self.case.forms {
            for size in [None, Some(self.text.len() + 1), Some(rng.usize(..32))] {
                let who = format!("feed of {}, seed {seed}, buffer of {size:?}", form.name);
                let mut buffer = size.map(|size| vec![0xAA; size]);
                let mut feed = (form.feed)(buffer.as_deref_mut());
                let Fed { items, error } = push_at_random(&mut *feed, self.text, rng.u64(..));
                let Some((error, rest)) = error else {
                    self.placed(items, &self.items, &who);
                    continue;
                };
                let FeedError::TooLong { offset, limit, .. } = error else {
                    panic!("{error}, {who}, {self}");
                };
                assert!(Some(limit) == size && limit <= self.text.len(), "{error}, {who}, {self}");
                assert!(self.text[offset..].starts_with(&rest), "{error}, {who}, {self}");
                assert!(rest.len() + MOST_KEPT >= limit, "{error}, {who}, {self}");
                let given = self.partial(form, self.whole_head(offset + rest.len()));
                self.placed(items, &self.items[..given], &who);
                assert!(self.items[given..].iter().all(|(_, span)| span.start >= offset));
            }
        }
        self
    }

    /// The whole characters among the first `len` bytes.
    fn whole_head(&self, len: usize) -> &[u8] {
        &self.text[..(0..=len).rfind(|&at| self.is_boundary(at)).unwrap_or(0)]
    }

    /// A partial lexer gives the first tokens of the whole text, and stops between two lexemes,
    /// no sooner than it must. Returns how many it gives.
    fn partial(&self, Form { name, lex, .. }: &Form, head: &[u8]) -> usize {
        let (items, rest) = lex(head, true);
        let who = format!("partial {name}, cut at {}, stops at {rest}", head.len());
        let passed = self.items.iter().take_while(|(_, span)| span.start < rest).count();
        self.same(&items, &self.items[..passed], &who);
        let is_between = rest == 0 || self.lexemes.iter().any(|(_, span)| span.end == rest);
        assert!(is_between && !self.case.is_decided(&head[rest..]), "{who}, {self}");
        passed
    }

    /// Returns the offset of the stream's error, and the number of items before it.
    fn stream(&self, form: &Form, mut reader: impl Read, who: &str) -> Option<(usize, usize)> {
        let Streamed { items, error } = (form.stream)(&mut reader);
        self.placed(items, &self.items, who);
        error.map(|(error, given)| (error.offset(), given))
    }

    /// The items are those expected, each with its own text and position.
    fn placed(&self, items: Vec<(Item, Vec<u8>, Position)>, expected: &[Item], who: &str) {
        let bare: Vec<_> = items.iter().map(|(item, ..)| item.clone()).collect();
        self.same(&bare, expected, who);
        for ((_, span), slice, position) in items {
            assert_eq!(position, position_of(self.text, span.start), "{who}, {self}");
            assert_eq!(slice, self.text[span], "{who}, {self}");
        }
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
pub fn position_of(text: &[u8], offset: usize) -> Position {
    let before = &text[..offset];
    let (mut line, mut column) = (1, 1);
    for byte in before.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(before) {
        match byte {
            b'\n' => (line, column) = (line + 1, 1),
            0x80..=0xBF => {}
            _ => column += 1,
        }
    }
    Position { line, column }
}
