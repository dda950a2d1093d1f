//! Both engines against the oracle, on random grammars.

use test_support::{Oracle, Spec};

#[test]
fn both_engines_agree_with_the_oracle() {
    for seed in crate::seeds(400) {
        let spec = Spec::valid(seed);
        let (automaton, oracle) = (spec.compile(), Oracle::new(&spec));
        for text in spec.texts(seed, 12) {
            let expected = oracle.lex(&text);
            let engines = [("DFA", automaton.tokens(&text)), ("NFA", automaton.simulate(&text))];
            for (engine, tokens) in engines {
                assert_eq!(
                    spec.lexemes(tokens.with_skips()),
                    expected,
                    "{engine}, seed {seed}, text \"{}\"\n{}",
                    text.escape_ascii(),
                    spec.to_enum("Token")
                );
            }
        }
    }
}
