//! Our extensions are found exactly where `regex-syntax` sees a group, whatever stands before them.

use fastrand::Rng;
use lexer_core::{Grammar, Rule};

use crate::{assert_flaw, grammar, items, seeds};

/// What classes, comments, escapes and names are made of.
const PIECES: [&str; 30] = [
    "[",
    "[",
    "]",
    "]",
    "[^",
    "^",
    "-",
    "-[",
    "!-",
    "--",
    "&&",
    "[:alpha:]",
    r"\",
    r"\]",
    "#",
    "\n",
    " ",
    "(",
    ")",
    "(?x)",
    "(?x:",
    "(?-x)",
    "(?<n[>",
    "(?=",
    "(?&s)",
    r"\x{5B #]\n}",
    r"\p{L}",
    "a",
    "?",
    "|",
];

/// `x` after a random pattern is `(?&s)(?!y)` after it, wherever `regex-syntax` takes the pattern.
#[test]
fn an_extension_is_found_after_any_pattern() {
    let mut grammar = Grammar::new();
    grammar.define("s", "x");
    let mut compared = 0;
    for seed in seeds(30_000) {
        let mut rng = Rng::with_seed(seed);
        let mut before = String::from(if rng.bool() { "(?x)" } else { "" });
        (0..rng.usize(1..9))
            .for_each(|_| before += &rng.choice(PIECES).unwrap().replace(r"\n", "\n"));
        // The line break ends a comment.
        let (plain, extended) = (format!("{before}\n(x)$"), format!("{before}\n(?&s)(?!(?s:.))"));
        if regex_syntax::parse(&plain).is_err() || !before.contains(['[', '#']) {
            continue;
        }
        match grammar.compare(&*plain, &*extended) {
            Ok(comparison) => assert!(comparison.is_equivalent(), "{before:?}"),
            Err(errors) => assert!(
                before.contains("(?&s)") && errors[0].to_string().contains("inside `[…]`"),
                "{errors}"
            ),
        }
        compared += 1;
    }
    assert!(compared > 1000, "only {compared} patterns");
}

#[test]
fn a_range_may_end_in_a_bracket() {
    let mut grammar = grammar(&[("Text", r#""[ !#-[\]-~]*"(?!:)"#)]);
    grammar.define("plain", r"[ !#-[\]-~]");
    grammar.add(Rule::regex("Character", "'(?&plain)'"));
    assert_eq!(items(&grammar, r#""a[0]"'['"#), r#"Text:"a[0]" Character:'['"#);
}

#[test]
fn verbose_mode_allows_space_in_an_opening() {
    let mut grammar = grammar(&[("A", "(?x) ( ?<! b ) ( #(\n ?<0> a ) ( ?&b) ( ?= c )")]);
    grammar.define("b", "b");
    assert_eq!(items(&grammar, "abc"), "A:ab NoMatch:c");
}

#[test]
fn a_reference_must_be_whole_and_outside_a_class() {
    assert_flaw("a[x[(?&many)]]", "(?&many)", "inside `[…]`");
    assert_flaw("a(?&)", "(?&", "expected the name");
    assert_flaw(r"a\k{x}", r"\k", "expected the name");
}
