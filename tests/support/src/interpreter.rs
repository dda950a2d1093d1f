//! Gives a grammar to `lexer-core`, and puts its tokens in the oracle's terms.

use std::ops::Range;

use lexer_core::{
    Automaton, Encoding, Grammar, Last, Matching, Mode, ModeChange, Rule, TieBreak, Token, Tokens,
};

use crate::piece::{Lexeme, Outcome, Piece, flags_after};
use crate::spec::{After, Change, Pattern, Role, RuleSpec, Spec, mode_name};

const FLAGS: [&str; 2] = ["first", "second"];

impl Spec {
    /// The grammar for `lexer-core`, with the rules in the same order.
    pub fn to_grammar(&self) -> Grammar {
        let mut grammar = Grammar::new();
        grammar.encoding = if self.bytes { Encoding::Bytes } else { Encoding::Utf8 };
        grammar.tie_break = if self.first_wins { TieBreak::First } else { TieBreak::Refuse };
        grammar.matching = if self.perl_order { Matching::First } else { Matching::Longest };
        grammar.ignore_case = self.ignore_case;
        grammar.limits.mode_depth = self.mode_depth.unwrap_or(grammar.limits.mode_depth);
        for subpattern in &self.subpatterns {
            grammar.define(&subpattern.name, &*subpattern.pattern);
        }
        for declared in &self.modes {
            let mut mode = Mode::new(mode_name(declared.mode));
            mode = declared.parent.map(mode_name).into_iter().fold(mode, Mode::inherit);
            mode = if declared.may_end { mode.may_end() } else { mode };
            grammar.declare_mode(if declared.otherwise_pop { mode.otherwise_pop() } else { mode });
        }
        let of_rules = self.rules.iter().map(|rule| (rule.variant, rule.to_rule()));
        let of_roles = self.role_rules().map(|(variant, rule)| (Some(variant), rule));
        for (variant, rule) in of_rules.chain(of_roles) {
            let is_trivia = variant.is_some_and(|variant| self.is_trivia(variant));
            grammar.add(if is_trivia { rule.trivia() } else { rule });
        }
        if let Some([newline, indent, dedent]) = self.layout().map(|all| all.map(variant_name)) {
            grammar.add_layout(&newline, &indent, &dedent);
        }
        grammar
    }

    /// The rules that have no pattern, each with its variant.
    fn role_rules(&self) -> impl Iterator<Item = (usize, Rule)> {
        self.roles.iter().filter_map(|&(variant, ref role)| {
            let name = variant_name(variant);
            let rule = match role {
                Role::Eof(after) => after.iter().fold(Rule::eof(name), with_condition),
                Role::OnError => Rule::on_error(name),
                Role::Fallback(mode) => Rule::fallback(name).in_mode(mode_name(*mode)),
                Role::Trivia | Role::Newline | Role::Indent | Role::Dedent => return None,
            };
            Some((variant, rule))
        })
    }

    /// The automaton of a valid grammar.
    pub fn compile(&self) -> Automaton {
        let compiled = self.to_grammar().compile();
        compiled.unwrap_or_else(|errors| panic!("{errors}\n{}", self.to_enum("Token")))
    }

    /// Tokens from `lexer-core`, of a grammar whose rules all have patterns.
    pub fn lexemes(&self, tokens: impl Iterator<Item = Token>) -> Vec<Lexeme> {
        let outcome = |token: &Token| {
            token.rule.map_or_else(Outcome::Error, |rule| self.rules[rule.index()].outcome())
        };
        tokens.map(|token| (outcome(&token), token.span)).collect()
    }

    /// All that one of `automaton`'s engines yields, with skips.
    pub fn pieces(&self, automaton: &Automaton, tokens: Tokens<'_>) -> Vec<Piece> {
        let (mut tokens, mut pieces) = (tokens.with_skips(), Vec::new());
        while let Some(token) = tokens.next() {
            let piece = self.piece(automaton, &token, || tokens.groups(&token));
            set_flags(&piece, |flag, is_set| tokens.set_flag(flag, is_set));
            pieces.push(piece.opened(tokens.opened_at()));
        }
        pieces
    }

    /// The same from the interpreter's feed, which is given `size` bytes at a time.
    pub fn fed_pieces(&self, automaton: &Automaton, text: &[u8], size: usize) -> Vec<Piece> {
        let (mut feed, mut pieces) = (automaton.feed().with_skips(), Vec::new());
        for chunk in text.chunks(size).map(Some).chain([None]) {
            match chunk {
                Some(chunk) => feed.push(chunk),
                None => feed.finish(),
            }
            while let Some(token) = feed.next_token() {
                let piece = self.piece(automaton, &token, || feed.groups(&token));
                set_flags(&piece, |flag, is_set| feed.set_flag(flag, is_set));
                pieces.push(piece.opened(feed.opened_at()));
            }
        }
        pieces
    }

    fn piece<'a>(
        &self,
        automaton: &Automaton,
        token: &Token,
        groups: impl FnOnce() -> Vec<(&'a str, Option<Range<usize>>)>,
    ) -> Piece {
        let outcome = match token.rule.map(|rule| automaton.rules()[rule.index()].name()) {
            _ if token.is_skipped() => Outcome::Skip,
            Ok(name) => Outcome::Variant(name[1..].parse().expect("a variant's name")),
            Err(fault) => Outcome::Error(fault),
        };
        let rule = token.rule.ok().and_then(|rule| self.rules.get(rule.index()));
        let is_match = outcome != Outcome::Skip && !token.span.is_empty();
        let groups = match rule.is_some_and(|rule| is_match && !rule.groups().is_empty()) {
            true => groups().into_iter().map(|(_, span)| span).collect(),
            false => Vec::new(),
        };
        Piece { outcome, span: token.span.clone(), fault: token.fault(), groups, opened_at: None }
    }
}

fn set_flags(piece: &Piece, mut set: impl FnMut(&str, bool) -> bool) {
    for (bit, flag) in FLAGS.iter().enumerate().filter(|_| piece.is_solid()) {
        set(flag, flags_after(piece.span.end) >> bit & 1 != 0);
    }
}

fn variant_name(variant: usize) -> String {
    format!("V{variant}")
}

fn with_condition(rule: Rule, After { variants, negated }: &After) -> Rule {
    let last = |last: &Option<usize>| last.map(variant_name).map_or(Last::Start, Last::Token);
    let tokens = variants.iter().map(last);
    if *negated { rule.not_after(tokens) } else { rule.after(tokens) }
}

impl RuleSpec {
    fn to_rule(&self) -> Rule {
        let name = self.variant.map_or("skip".into(), variant_name);
        let source = self.source();
        let pattern: lexer_core::Pattern = match self.byte_string {
            true => source[..].into(),
            false => String::from_utf8(source).expect("a string pattern is UTF-8").into(),
        };
        let mut rule = match self.pattern {
            Pattern::Literal(_) => Rule::literal(name, pattern),
            Pattern::Regex(_) => Rule::regex(name, pattern),
        };
        rule = self.priority.into_iter().fold(rule, Rule::priority);
        rule = self.modes.iter().copied().map(mode_name).fold(rule, Rule::in_mode);
        rule = self.after.iter().fold(rule, with_condition);
        rule = self.when.iter().fold(rule, |rule, &bit| rule.when(FLAGS[usize::from(bit)]));
        rule = if self.modes.is_empty() { rule.in_every_mode() } else { rule };
        rule = if self.ignore_case { rule.ignore_case() } else { rule };
        rule = if self.variant.is_none() { rule.skip() } else { rule };
        rule = if self.more { rule.more() } else { rule };
        rule = if self.groups().is_empty() { rule } else { rule.distinct() };
        match self.change {
            Some(Change::Push(mode)) => rule.change_mode(ModeChange::Push(mode_name(mode))),
            Some(Change::Goto(mode)) => rule.change_mode(ModeChange::Goto(mode_name(mode))),
            Some(Change::Pop) => rule.change_mode(ModeChange::Pop),
            Some(Change::PopIfAny) => rule.change_mode(ModeChange::PopIfAny),
            None => rule,
        }
    }
}
