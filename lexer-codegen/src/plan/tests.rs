//! The shapes that kinds of grammar are given. That the code is right is tested where it runs.

use super::actions::Actions;
use super::build::{Plan, plan};
use super::bytes::ByteSet;
use super::direct::Part;
use super::lookup::KeyCase;
use super::node::{Check, Exit, Fork, Move, Node, Target};
use super::perfect_hash::{BUCKET_SHIFT, Entry, PerfectHash};
use super::run::{Run, Stride};
use super::states::Question;
use crate::diagnostics::Diagnostics;
use crate::{attr, check};

const NAME: &str = r#"#[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Name,"#;

fn plan_of(options: &str, variants: &str) -> Plan {
    let input =
        syn::parse_str(&format!("#[lexer({options})] enum Token {{ {variants} }}")).unwrap();
    let diagnostics = &mut Diagnostics::default();
    let mut spec = attr::read(&input, diagnostics);
    let grammar = check::grammar(&spec);
    let automaton = check::check(&mut spec, &grammar, diagnostics).automaton.unwrap();
    plan(&automaton, &Actions::new(&spec), &spec).unwrap()
}

fn hot(plan: &Plan) -> &[Node] {
    &plan.direct.hot.function.nodes
}

fn runs(plan: &Plan) -> Vec<&Run> {
    hot(plan).iter().filter_map(|node| Some(&plan.direct.runs[node.run?.0])).collect()
}

/// Where the hot function's widest fork, the one on a token's first byte, sends `byte`.
fn first_step(plan: &Plan, byte: u8) -> Target {
    let forks =
        hot(plan).iter().filter(|node| node.name.is_none()).filter_map(|node| match &node.fork {
            Fork::Symbol(fork) => Some(fork),
            _ => None,
        });
    let fork = forks.max_by_key(|fork| fork.bytes.len()).unwrap();
    fork.bytes.iter().find(|arm| arm.0.contains(byte)).unwrap().1.to
}

/// `count` rules whose words are all different.
fn rules(count: usize, rule: impl Fn(&str) -> String) -> String {
    let letter = |number: usize| char::from(b'a' + (number % 26) as u8);
    let word = |n: usize| String::from_iter([n, n / 26 + n, n * 7 / 3, n / 676, n * 5].map(letter));
    (0..count).map(|n| format!("{} V{n},", rule(&word(n)))).collect()
}

#[test]
fn a_class_chooses_its_stride() {
    let stride = |class: ByteSet| Run::new(class).unwrap().stride;
    assert_eq!(stride(ByteSet::of(b" \t\n")), Stride::Copies);
    assert_eq!(stride(ByteSet::range(b'0', b'9')), Stride::Word);
    assert!(matches!(stride(ByteSet::word()), Stride::While(terms) if terms.len() == 3));
    assert!(matches!(stride(!ByteSet::of(b"\"\\")), Stride::Until(terms) if terms.len() == 2));
    assert_eq!(Run::new(ByteSet::EMPTY), None);
}

#[test]
fn an_intricate_class_keeps_a_run_over_its_letters() {
    let signs: Vec<u8> = (0..0x30).step_by(2).collect();
    let class = ByteSet::word() | ByteSet::of(&signs);
    let run = Run::new(class).unwrap();
    assert!(
        ByteSet::word().is_within(run.bytes) && run.bytes.is_within(class) && run.bytes != class
    );

    let negated = !ByteSet::of(b" \t\r\n\\%{},$[]()~/_*@'\";&^#");
    assert_eq!(Run::new(negated).unwrap().bytes, negated);
}

#[test]
fn a_block_comment_is_one_run_to_its_closer() {
    let plan = plan_of(r#"skip r"(?s)/\*.*?\*/""#, "");
    assert_eq!(runs(&plan)[0].stride, Stride::Pair(b'*', b'/'));
}

#[test]
fn a_skip_of_one_character_gets_a_run_before_the_token() {
    let plan = plan_of("", &format!(r#"#[regex("[ \n]", lexer_kit::skip)] Space, {NAME}"#));
    let skips = |node: &&Node| node.fork.jumps().iter().any(|jump| jump.moves == Move::Skip);
    let run = hot(&plan).iter().find(skips).unwrap().run.unwrap();
    assert_eq!(plan.direct.runs[run.0].bytes, ByteSet::of(b" \n"));
}

#[test]
fn a_repeat_runs_through_its_test() {
    let plan = plan_of("", r#"#[regex(r"[a-z]+(?!\()")] Word,"#);
    assert!(runs(&plan).iter().any(|run| run.bytes.len() == 26 && run.leaves_last));
    let plan = plan_of("", r#"#[regex(r"[a-z]+\b")] Word,"#);
    assert!(runs(&plan).iter().any(|run| run.bytes.len() == 26 && !run.leaves_last));
}

#[test]
fn prefixes_and_phrases_leave_names_one_path() {
    let plan = plan_of("", &format!(r#"{NAME} #[regex(r"b'[a-z]*'")] Bytes, #[token(";")] End,"#));
    assert_eq!(first_step(&plan, b'b'), first_step(&plan, b'x'));
    assert!(plan.direct.prefixes.is_empty());

    let phrases = r#"#[regex(r"(?i)group\s+by|order\s+by|not in")] Phrase, #[token(";")] End,"#;
    let plan = plan_of("", &format!("{NAME} {phrases}"));
    assert_eq!(first_step(&plan, b'G'), first_step(&plan, b'x'));
    let keys = plan.direct.prefixes[0].hash.slots.iter().flatten();
    let mut words: Vec<_> = keys.map(|entry| entry.low.to_le_bytes()).collect();
    words.sort_unstable();
    assert_eq!(words, [*b"group\0\0\0", *b"not\0\0\0\0\0", *b"order\0\0\0"]);
}

#[test]
fn keywords_leave_the_automaton_beside_a_look_ahead() {
    let keywords = rules(300, |word| format!("#[token({word:?}, ignore(case))]"));
    let plan = plan_of(
        "",
        &format!(r#"{NAME} #[regex(r"[a-zA-Z_]\w*(?=\()", priority = 3)] Call, {keywords}"#),
    );
    assert!(plan.states.all.len() < 12, "{}", plan.states.all.len());
}

#[test]
fn keys_are_lowered_only_where_that_confuses_nothing() {
    let shape = |host: &str| {
        let plan = plan_of(
            "",
            &format!(r#"#[regex({host:?})] Name, #[token("a_b", ignore(case))] Word,"#),
        );
        (plan.lookups[0].hashes[0].case, plan.lookups[0].hashes[0].has_length)
    };
    assert_eq!(shape("[a-zA-Z_]+"), (KeyCase::Lowered, false));
    assert_eq!(shape(r"[a-zA-Z_\x7F]+"), (KeyCase::Folded, false));
    assert_eq!(shape("[^ ]+"), (KeyCase::Folded, true));
}

#[test]
fn a_perfect_hash_finds_every_key() {
    for count in [1, 2, 7, 60, 700] {
        let entry = |n: u64| Entry {
            low: n / 2 * 0x0101 + 1,
            high: n % 2,
            action: super::Action(n as u32),
        };
        let entries: Vec<_> = (0..count).map(entry).collect();
        let PerfectHash { spread, multiplier, displacements, slots } = PerfectHash::new(&entries);
        for Entry { low, high, action } in entries {
            let hash = low.wrapping_add(high.wrapping_mul(spread)).wrapping_mul(multiplier);
            let by = displacements[(hash >> BUCKET_SHIFT) as usize % displacements.len()];
            let slot = (hash >> (64 - slots.len().ilog2())) as usize ^ by;
            assert_eq!(slots[slot].unwrap().action, action);
        }
    }
}

#[test]
fn a_mode_that_inherits_adds_only_what_differs() {
    let shared =
        format!(r#"{NAME} #[regex("[0-9]+")] Int, #[token("if")] If, #[token("+")] Plus,"#);
    let alone = plan_of("", &format!(r#"{shared} #[token("(")] Open,"#));
    let variants = format!(
        r#"{shared} #[token("(", push = Inner)] Open, #[token(")", mode = Inner, pop)] Close,"#
    );
    let both = plan_of("mode(Inner, inherit = Main)", &variants);
    assert_eq!((hot(&both).len(), both.lookups.len()), (hot(&alone).len() + 1, 1));
    let Target::Node(close) = first_step(&both, b')') else { panic!("`)` doesn't ask the mode") };
    assert!(matches!(&hot(&both)[close.0].fork, Fork::Mode(arms) if arms.len() == 2));
}

#[test]
fn an_anchor_is_asked_only_after_its_rules_first_byte() {
    let plan =
        plan_of("", &format!(r##"{NAME} #[token("+")] Plus, #[regex("(?m:^)#")] Directive,"##));
    let Target::Node(hash) = first_step(&plan, b'#') else { panic!("`#` asks nothing") };
    let is_look =
        |node: &Node| matches!(node.fork, Fork::Test { check: Check::Ask(Question::Look(_)), .. });
    assert!(is_look(&hot(&plan)[hash.0]));
    assert_eq!(hot(&plan).iter().filter(|node| is_look(node)).count(), 1);
}

#[test]
fn a_byte_lexer_decodes_utf8_only_in_cold_parts() {
    let plan = plan_of("utf8 = false", r#"#[regex(r"\d+")] Int, #[regex(r"\pL\w*")] Name,"#);
    assert!(hot(&plan).len() <= 4 && !plan.direct.cold.is_empty());
}

#[test]
fn a_large_grammar_is_direct_code_in_small_functions() {
    let unused = rules(600, |word| format!(r#"#[regex("@{word}[0-9]+")]"#));
    let plan = plan_of(r#"skip " +""#, &format!("{NAME} {unused}"));
    assert!(plan.direct.cold.len() > 3 && !plan.direct.uses_steps);
    let is_small = |part: &Part| part.function.nodes.len() < 300;
    assert!(is_small(&plan.direct.hot) && plan.direct.cold.iter().all(is_small));

    let Target::Node(name) = first_step(&plan, b'x') else { panic!("names are cold") };
    let ends = hot(&plan)[name.0].fork.jumps();
    assert!(matches!(ends[..], [jump] if matches!(jump.to, Target::Exit(Exit::Accept(_)))));
}

#[test]
fn many_small_modes_leave_the_main_ones_operators_hot() {
    let operators = "+-*/%<>=!&|^".chars().enumerate();
    let operators =
        operators.map(|(n, c)| format!(r#"#[token("{c}")] Op{n}, #[token("{c}=")] Set{n},"#));
    let quoted = |n| {
        let text = r"([^<>'\\]|\\[a-z]{2}|<<)+";
        format!(
            r#"#[token("'{n}'", push = Q{n})] #[regex(r"{text}|>{n}", mode = Q{n}, pop)] Q{n},"#
        )
    };
    let variants: String = operators.chain((0..40).map(quoted)).collect();
    let plan = plan_of("", &format!("{NAME} {variants}"));
    assert!(!plan.direct.cold.is_empty());
    assert!(b"+-*/%<>=!&|^".iter().all(|&byte| matches!(first_step(&plan, byte), Target::Node(_))));
}

#[test]
fn letters_and_spaces_are_tested_before_a_jump_table() {
    let likely = |variants: &str| -> Vec<_> {
        let marks = r#"#[token("(")] A, #[token(")")] B, #[token(",")] C, #[token(";")] D, #[token(".")] E,"#;
        let plan = plan_of("", &format!("{marks} {variants}"));
        let tested = hot(&plan).iter().filter_map(|node| match node.fork {
            Fork::Test { check: Check::Likely(bytes), .. } => Some(bytes.len()),
            _ => None,
        });
        tested.collect()
    };
    assert_eq!(likely(NAME), [52]);
    assert_eq!(likely(r#"#[regex("[a-z]+")] Word, #[regex(" +")] Space,"#), [26, 1]);
    assert_eq!(likely(r#"#[token("true")] True, #[regex(" +")] Space,"#), []);
}

#[test]
fn a_name_that_may_start_with_an_escape_still_has_a_run_outside_the_cases() {
    let plan = plan_of("", r#"#[regex(r"([a-z]|\\u[0-9])([a-z0-9]|\\u[0-9])*")] Name,"#);
    let Target::Node(name) = first_step(&plan, b'x') else { panic!("names are cold") };
    assert!(plan.direct.hot.cases.iter().all(|case| case.0 != name));
    assert_eq!(runs(&plan).len(), 2);
    assert!(hot(&plan)[name.0].run.is_some());
}
