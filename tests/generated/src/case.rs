//! A grammar, its generated lexers, and the checks on them.

use std::fmt::{self, Debug, Display, Formatter};
use std::io::{ErrorKind, Read};

use lexer_core::Automaton;
use lexer_core::internal::{ModeId, State};
use lexer_kit::{FeedError, Position};
use test_support::{Oracle, Outcome, Pattern, Piece, RuleSpec, Spec};

use crate::form::{Form, Placed, Streamed, Way};
use crate::profiles::steps;
use crate::pushes::{Fed, push_at_random};
use crate::reader::{Failure, Pieces};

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
    pieces: Vec<Piece>,
    items: Vec<Piece>,
}

impl Case {
    pub fn new(spec: Spec, forms: Vec<Form>) -> Self {
        Self { automaton: spec.compile(), oracle: Oracle::new(&spec), spec, forms }
    }

    /// Every form gives the interpreter's tokens and errors, which with its skips cover the text.
    pub fn check<'a>(&'a self, text: &'a [u8]) -> Agreed<'a> {
        let pieces = self.spec.pieces(&self.automaton, self.automaton.tokens(text));
        let items = pieces.iter().filter(|piece| piece.outcome != Outcome::Skip).cloned().collect();
        let agreed = Agreed { case: self, text, pieces, items };
        let mut covered = 0;
        for Piece { span, .. } in &agreed.pieces {
            assert!(span.start == covered && agreed.is_boundary(span.end), "{span:?}, {agreed}");
            covered = span.end;
        }
        assert_eq!(covered, text.len(), "{agreed}");

        for Form { name, lex, .. } in &self.forms {
            let (items, rest) = lex(text, Way::Whole);
            agreed.same(&items, &agreed.items, format_args!("{name} against the interpreter"));
            assert_eq!(rest, text.len(), "the remainder of {name}, {agreed}");
        }
        agreed
    }

    /// An unbounded look-ahead costs what it reads. Any other grammar takes linear time.
    pub fn is_linear(&self) -> bool {
        let alternatives = self.spec.rules.iter().flat_map(|rule| match &rule.pattern {
            Pattern::Regex(alternatives) => &alternatives[..],
            Pattern::Literal(_) => &[],
        });
        let mut aheads = alternatives.filter_map(|alternative| alternative.ahead.as_ref());
        !aheads.any(|ahead| ["*", "+", ",}", "(?&"].iter().any(|part| ahead.pattern.contains(part)))
    }

    /// Four times the text takes four times the steps. Sixteen would be quadratic.
    pub fn check_linear(&self, piece: &[u8]) {
        for Form { name, lex, .. } in &self.forms {
            let [short, long] =
                [80, 320].map(|n| steps(|| drop(lex(&piece.repeat(n), Way::Whole))));
            let (piece, grammar) = (piece.escape_ascii(), self.spec.to_enum(name));
            assert!(long <= 7 * short, "{short} then {long} steps on \"{piece}\" with\n{grammar}");
        }
    }

    /// The most that a feed keeps before a token: a character, or what a look-behind can read.
    fn most_kept(&self) -> usize {
        if self.automaton.behinds().is_empty() { 4 } else { 48 }
    }

    /// Whether no more input could change the first token of `text`. In a grammar with context or
    /// closers, that depends on more than the DFA, and the answer is no.
    fn is_decided(&self, text: &[u8]) -> bool {
        let is_plain = |rule: &RuleSpec| !rule.more && rule.modes == [0] && rule.closer.is_none();
        if !self.spec.roles.is_empty() || !self.spec.rules.iter().all(is_plain) {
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
        let simulated = spec.pieces(automaton, automaton.simulate(self.text));
        self.same(&simulated, &self.pieces, "NFA simulation");
        self.same(&oracle.pieces(self.text), &self.pieces, "the oracle");
        self
    }

    /// So do lexers that peek, and go back to checkpoints.
    pub fn and_wandering(&self, seed: u64) -> &Self {
        for Form { name, lex, .. } in &self.case.forms {
            let (items, _) = lex(self.text, Way::Wandering(seed));
            self.same(&items, &self.items, format_args!("{name}, wandering with seed {seed}"));
        }
        self
    }

    /// So do lexers that resume after a line, unless they would look behind it.
    pub fn and_resuming(&self) -> &Self {
        for form in self.case.forms.iter().filter(|_| self.case.automaton.behinds().is_empty()) {
            self.same(&(form.lex)(self.text, Way::Resuming).0, &self.items, form.name);
        }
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
                assert!(rest.len() + self.case.most_kept() >= limit, "{error}, {who}, {self}");
                let given = self.partial(form, self.whole_head(offset + rest.len()));
                self.placed(items, &self.items[..given], &who);
                assert!(self.items[given..].iter().all(|item| item.span.start >= offset));
            }
        }
        self
    }

    /// The whole characters among the first `len` bytes.
    fn whole_head(&self, len: usize) -> &[u8] {
        &self.text[..(0..=len).rfind(|&at| self.is_boundary(at)).unwrap_or(0)]
    }

    /// A partial lexer gives the first tokens of the whole text, and stops between two pieces,
    /// no sooner than it must. Returns how many it gives.
    fn partial(&self, Form { name, lex, .. }: &Form, head: &[u8]) -> usize {
        let (items, rest) = lex(head, Way::Partial);
        let who = format!("partial {name}, cut at {}, stops at {rest}", head.len());
        let passed = self.items.iter().take_while(|item| item.span.start < rest).count();
        // What layout puts before a token may come before all of that token has.
        let is_early = |item: &&Piece| item.span == (rest..rest) && rest < head.len();
        let early = self.items[passed..].iter().take_while(is_early).count();
        self.same(&items, &self.items[..items.len().clamp(passed, passed + early)], &who);
        let is_between = rest == 0 || self.pieces.iter().any(|piece| piece.span.end == rest);
        assert!(is_between && !self.case.is_decided(&head[rest..]), "{who}, {self}");
        items.len()
    }

    /// Returns the offset of the stream's error, and the number of items before it.
    fn stream(&self, form: &Form, mut reader: impl Read, who: &str) -> Option<(usize, usize)> {
        let Streamed { items, error } = (form.stream)(&mut reader);
        self.placed(items, &self.items, who);
        error.map(|(error, given)| (error.offset(), given))
    }

    /// The items are those expected, each with its own text and position.
    fn placed(&self, items: Vec<Placed>, expected: &[Piece], who: &str) {
        let bare: Vec<_> = items.iter().map(|(item, ..)| item.clone()).collect();
        self.same(&bare, expected, who);
        for (Piece { span, .. }, slice, position) in items {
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
