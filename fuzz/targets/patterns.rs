//! Any patterns give errors that can be shown, or an automaton whose engines and feed agree.
//!
//! The first line of the input is a text. Each other line is a rule: a byte of flags, then a pattern.

#![no_main]

use lexer_core::{Encoding, ErrorKind, Grammar, Matching, Pattern, Rule, TieBreak};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut lines = input.split(|&byte| byte == b'\n');
    let text = lines.next().unwrap_or_default();
    match grammar(lines).compile() {
        Ok(automaton) => {
            assert!(automaton.warnings().iter().all(|warning| !warning.to_string().is_empty()));
            // The input holds the literals of the patterns, and line breaks.
            for text in [text, input] {
                let tokens: Vec<_> = automaton.tokens(text).with_skips().collect();
                assert_eq!(tokens, automaton.simulate(text).with_skips().collect::<Vec<_>>());
                let mut feed = automaton.feed().with_skips();
                let mut fed = Vec::new();
                for byte in text.chunks(1) {
                    feed.push(byte);
                    fed.extend(std::iter::from_fn(|| feed.next_token()));
                }
                feed.finish();
                fed.extend(std::iter::from_fn(|| feed.next_token()));
                assert_eq!(tokens, fed);

                let reader = automaton.tokens(text);
                for token in &tokens {
                    for span in reader.groups(token).into_iter().filter_map(|(_, span)| span) {
                        let ends = [token.span.start, span.start, span.end, token.span.end];
                        assert!(ends.is_sorted(), "{span:?} of {token:?}");
                    }
                }
                let end = tokens.iter().fold(0, |end, token| {
                    assert_eq!(token.span.start, end);
                    token.span.end
                });
                assert_eq!(end, text.len());
            }
        }
        Err(errors) => {
            assert!(!errors.to_string().is_empty());
            for error in errors.iter() {
                if let ErrorKind::Syntax { pattern, span, .. } = &error.kind {
                    assert!(pattern.get(span.clone()).is_some(), "{span:?} of {pattern:?}");
                }
            }
        }
    }
});

fn grammar<'a>(lines: impl Iterator<Item = &'a [u8]>) -> Grammar {
    let mut grammar = Grammar::new();
    // Low limits keep runs short, and are reached more often.
    (grammar.limits.nfa_states, grammar.limits.dfa_states) = (2_000, 300);
    let mut subpatterns = ["p", "q", "r"].into_iter();
    for (index, (flags, source)) in lines.filter_map(<[u8]>::split_first).enumerate() {
        let [is_literal, ignores_case, is_bytes, is_subpattern, over_bytes, first_wins] =
            [0, 1, 2, 3, 4, 5].map(|bit| flags >> bit & 1 != 0);
        let pattern: Pattern = match is_bytes {
            true => source.into(),
            false => String::from_utf8_lossy(source).into_owned().into(),
        };
        if over_bytes {
            grammar.encoding = Encoding::Bytes;
        }
        if first_wins {
            grammar.tie_break = TieBreak::First;
        }
        if flags >> 6 == 2 {
            grammar.matching = Matching::First;
        }
        grammar.ignore_case |= flags >> 6 == 3;
        if is_subpattern {
            grammar.define(subpatterns.next().unwrap_or("p"), pattern);
            continue;
        }
        let name = format!("R{index}");
        let rule =
            if is_literal { Rule::literal(name, pattern) } else { Rule::regex(name, pattern) };
        grammar.add(if ignores_case { rule.ignore_case() } else { rule });
    }
    grammar
}
