//! Indentation. The expected tokens follow from Python's rules.

use lexer_core::{Fault, Grammar, Mode, ModeChange, Rule};

use crate::{Change, errors, items, of_rules};

fn blocks() -> Grammar {
    let mut grammar = of_rules([
        Rule::regex("Space", "[ \t\x0C]+").skip(),
        Rule::regex("Break", "\r?\n").skip().in_mode("Bracket"),
        Rule::regex("Note", "#").trivia(),
        Rule::regex("x", "x"),
        Rule::literal("(", "(").change_mode(ModeChange::Push("Bracket".into())),
        Rule::literal(")", ")").change_mode(ModeChange::Pop),
        Rule::regex("N", "\r?\n"),
        Rule::eof("Eof"),
    ]);
    grammar.declare_mode(Mode::new("Bracket").inherit("Main"));
    grammar.add_layout("N", "I", "D");
    grammar
}

fn names(text: &str) -> String {
    let items = items(&blocks(), text);
    items.split(' ').map(|item| item.split(':').next().unwrap()).collect::<Vec<_>>().join(" ")
}

#[test]
fn blocks_open_and_close() {
    let cases = [
        ("", "Eof"),
        ("\n \n", "Eof"),
        ("x\n x\n  x\nx\n", "x N I x N I x N D D x N Eof"),
        ("x\r\n x\r\n\r\n x", "x N I x N x N D Eof"),
        (" x", "I x N D Eof"),
        ("x\n   #\n # x", "x N Note Note I x N D Eof"),
        ("(\n  x\n)\n x", "( x ) N I x N D Eof"),
        ("x\n (\n", "x N I ( Unclosed N D Eof"),
        ("x\n ?\nx", "x N I NoMatch N D x N Eof"),
        ("x\n  \x0Cx", "x N x N Eof"),
        ("x\n\tx\n\t x\n\tx", "x N I x N I x N D x N D Eof"),
    ];
    for (text, expected) in cases {
        assert_eq!(names(text), expected, "{text:?}");
    }
}

#[test]
fn a_bad_indent_leaves_the_blocks_as_they_are() {
    assert_eq!(names("x\n  x\n x\n  x"), "x N I x N BadIndent x N x N D Eof");
    // Equal, deeper and shallower by one width of a tab, and not by another.
    for (first, second) in [("\t", "        "), ("  ", "\t"), ("\t", "  ")] {
        assert_eq!(names(&format!("{first}x\n{second}x")), "I x N BadIndent x N D Eof");
    }
}

#[test]
fn a_hundred_blocks_can_be_open() {
    let text: String = (0..=101).map(|depth| " ".repeat(depth) + "x\n").collect();
    let automaton = blocks().compile().unwrap();
    let faults: Vec<_> = automaton.tokens(&text).filter(|token| token.rule.is_err()).collect();
    let at = text.len() - 2;
    assert!(
        faults.len() == 1 && (faults[0].rule, &faults[0].span) == (Err(Fault::TooDeep), &(at..at))
    );
}

#[test]
fn indents_and_dropped_newlines_are_never_the_last_token() {
    let mut grammar = blocks();
    grammar.add(Rule::literal("First", "!").not_after(["x", "N"]));
    assert_eq!(items(&grammar, "\n !"), "I: First:! N: D: Eof:");
}

#[test]
fn each_mistake_is_one_error() {
    let cases: [(Change, &str); 3] = [
        (|g| _ = g.add(Rule::literal("I", ">")), "only the layout may yield `I`"),
        (|g| _ = g.add(Rule::literal("y", "y").after(["D"])), "`D` is never the last token"),
        (|g| _ = g.add_layout("Note", "In", "Out"), "`Note` has no rule that yields it"),
    ];
    for (change, expected) in cases {
        let mut grammar = blocks();
        change(&mut grammar);
        let found = errors(&grammar);
        assert!(found.len() == 1 && found[0].contains(expected), "{expected}: {found:?}");
    }
}
