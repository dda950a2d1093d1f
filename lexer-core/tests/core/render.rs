//! Tables and diagrams, and the labels in them.

use lexer_core::toolkit::{Format, Nfa};
use lexer_core::{Encoding, Grammar, ModeChange, Rule};
use test_support::Spec;

use crate::{grammar, minimal, seeds};

/// The labels of a diagram's edges.
fn labels(dot: &str) -> Vec<String> {
    let label = |line: &str| {
        let quoted = line.split_once(" -> ")?.1.split_once("[label=\"")?.1.rsplit_once('"')?.0;
        Some(quoted.replace("\\\"", "\"").replace(r"\\", r"\").replace("&amp;", "&"))
    };
    dot.lines().filter_map(label).collect()
}

fn labels_of(grammar: &Grammar) -> Vec<String> {
    labels(&minimal(grammar).render(Format::Dot))
}

#[test]
fn a_class_is_labelled_as_it_was_written() {
    let classes = [
        "a",
        r"\+",
        r"\n",
        "[ ]",
        "[ε]",
        "я",
        "[a-z]",
        "[0-9A-Z_a-z]",
        r#"[^"\\]"#,
        r"[\-\]]",
        "(?s:.)",
        r"[\x00\u{200B}\u{D7FF}]",
        r"\w",
        r"\s",
        r"\pL",
        r"\p{L}",
        r"[^\p{L}]",
        r"[\p{XID_Start}_]",
        r"[\p{L}\p{N}]",
        r"[\p{L}--\p{Lu}]",
        r"[\w--\d]",
        r"[[\w--\p{L}]a-f]",
        r"[\p{Greek}&&\p{Lu}]",
        r"[^\s()]",
        r"[^\s\d]",
    ];
    for class in classes {
        assert_eq!(labels_of(&grammar(&[("A", class)])), [class]);
    }
}

#[test]
fn a_class_that_keywords_cut_keeps_its_name() {
    let labels = labels_of(&grammar(&[("Name", r"\p{L}\w*"), ("If", "if")]));
    assert_eq!(labels, [r"[\p{L}--[i]]", "i", r"\w", r"[\w--[f]]", "f", r"\w"]);
}

#[test]
fn many_ranges_with_no_name_are_cut_short() {
    let class: String = ('\u{4E00}'..).step_by(2).take(650).collect();
    let labels = labels_of(&grammar(&[("A", &format!("[{class}]"))]));
    assert_eq!(labels, [format!("[{}…]", class.chars().take(16).collect::<String>())]);
}

#[test]
fn bytes_and_conditions_have_labels() {
    let mut bytes = grammar(&[("A", r"é(?-u:[^\xFF])")]);
    bytes.encoding = Encoding::Bytes;
    assert_eq!(labels_of(&bytes), [r"\xC3", r"\xA9", r"[^\xFF]"]);
    assert_eq!(labels_of(&grammar(&[("A", r"a\b")])), ["a", r"\b", r"(?!\b)"]);

    let ahead = |pattern: &str| {
        let nfa = Nfa::from_regex(format!("a{pattern}")).unwrap();
        labels(&nfa.render(Format::Dot)).remove(1)
    };
    for pattern in ["(?![.a-z])", r"(?=\s*\()", "(?=ab|c(de|f){2,3}(gh)?(?m:$))"] {
        assert_eq!(ahead(pattern), pattern);
    }
    assert_eq!(ahead(&format!("(?={})", "b".repeat(500))), format!("(?={}…)", "b".repeat(58)));
}

#[test]
fn a_label_matches_what_its_edge_reads() {
    let parts = [r"\p{L}", r"\w", r"\d", r"\P{Lu}", r"\p{Greek}", r"\s", "a-k", r"\^&~\-", "α-я"];
    for seed in seeds(40) {
        let mut digits = (seed.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 16).to_le_bytes().into_iter();
        let mut pick =
            |from: &[&'static str]| from[usize::from(digits.next().unwrap()) % from.len()];
        let (inner, outer) = (pick(&["", "--", "&&"]), pick(&["", "--", "&&"]));
        let [a, b, c] = [(); 3].map(|()| pick(&parts));
        let class = format!("[{}[{a}{inner}{b}]{outer}{c}]", pick(&["", "^"]));
        for label in labels_of(&grammar(&[("A", &class)])) {
            assert!(label.chars().count() < 200, "{class}: {label}");
            let is_same = || Grammar::new().compare(&*class, &*label).unwrap().is_equivalent();
            assert!(label.contains('…') || is_same(), "{class}: {label}");
        }
    }
}

#[test]
fn an_automaton_is_drawn_as_its_stages_end() {
    for seed in seeds(40) {
        let spec = Spec::valid(seed);
        let drawn = spec.compile().render(Format::Dot);
        // Conditions can be tested in more than one order.
        if !drawn.contains("dashed") {
            assert_eq!(drawn, minimal(&spec.to_grammar()).render(Format::Dot), "seed {seed}");
        }
    }
}

#[test]
fn all_modes_are_drawn_in_each_format() {
    let mut grammar = Grammar::new();
    grammar.add(Rule::literal("Open", "\"").change_mode(ModeChange::Push("Text".into())));
    grammar.add(Rule::regex("Chars<\\>", r#"[^"&]+"#).in_mode("Text"));
    let automaton = grammar.compile().unwrap();

    let table = r#"state  [^"&]  "  accepts          starts
→ 0    -      1                   Main
  1    -      -  Open, push Text
→ 2    3      -                   Text
  3    3      -  Chars<\>
"#;
    assert_eq!(automaton.render(Format::Table), table);

    let mermaid = r##"flowchart LR
  s0(("0"))
  start0>"Main"] --> s0
  s0 -->|"#34;"| s1
  s1((("1<br>Open, push Text")))
  s2(("2"))
  start2>"Text"] --> s2
  s2 -->|"[^#34;#38;]"| s3
  s3((("3<br>Chars#60;#92;#62;")))
  s3 -->|"[^#34;#38;]"| s3
"##;
    assert_eq!(automaton.render(Format::Mermaid), mermaid);

    let dot = automaton.render(Format::Dot);
    for line in
        [r#"start2 [label="Text""#, r#"3 [label="3\nChars<\\>""#, r#"2 -> 3 [label="[^\"&amp;]"]"#]
    {
        assert!(dot.contains(line), "{line} in {dot}");
    }
}
