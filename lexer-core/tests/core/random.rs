//! Both engines and the feed against the oracle, on random grammars.

use test_support::{Family, Oracle, Piece, Spec};

fn agree(count: u64, grammar: impl Fn(u64) -> Spec) {
    for seed in crate::seeds(count) {
        let spec = grammar(seed);
        let (automaton, oracle) = (spec.compile(), Oracle::new(&spec));
        for (index, text) in spec.texts(seed, 12).iter().enumerate() {
            let expected = oracle.pieces(text);
            let engines: [(_, Vec<Piece>); 3] = [
                ("DFA", spec.pieces(&automaton, automaton.tokens(text))),
                ("NFA", spec.pieces(&automaton, automaton.simulate(text))),
                ("feed", spec.fed_pieces(&automaton, text, 1 + index % 3)),
            ];
            for (engine, found) in engines {
                let at = found.iter().zip(&expected).take_while(|(a, b)| a == b).count();
                assert_eq!(
                    found.get(at),
                    expected.get(at),
                    "{engine}, seed {seed}, text \"{}\"\n{}",
                    text.escape_ascii(),
                    spec.to_enum("Token")
                );
            }
        }
    }
}

#[test]
fn both_engines_agree_with_the_oracle() {
    agree(400, Spec::valid);
}

macro_rules! families {
    ($($name:ident: $family:ident,)*) => {$(
        #[test]
        fn $name() {
            agree(30, |seed| Family::$family.valid(seed));
        }
    )*};
}

families! {
    so_they_do_on_modes: Modes,
    so_they_do_on_conditions: Conditions,
    so_they_do_on_layout: Layout,
    so_they_do_on_look_arounds: Arounds,
    so_they_do_in_perls_order: First,
    so_they_do_on_groups: Groups,
    so_they_do_on_closers: Closers,
}
