//! Prints a grammar as an enum for the derive.

use crate::spec::{Change, Pattern, RuleSpec, Spec, mode_name};

impl Spec {
    /// The `#[lexer(…)]` attributes and the enum, to follow a `#[derive(…)]`. The variants are
    /// `V0`, `V1` and so on with no gap, so `token as usize` is the number in the name.
    pub fn to_enum(&self, name: &str) -> String {
        let mut options = Vec::new();
        options.extend(self.bytes.then(|| "utf8 = false".to_owned()));
        options.extend(self.first_wins.then(|| "tie_break = first".to_owned()));
        for subpattern in &self.subpatterns {
            options.push(format!("subpattern {} = {:?}", subpattern.name, subpattern.pattern));
        }
        let rules_of = |variant| self.rules.iter().filter(move |rule| rule.variant == variant);
        options.extend(rules_of(None).map(|rule| format!("skip({})", arguments(rule))));

        let mut lines: Vec<_> =
            options.iter().map(|option| format!("#[lexer({option})]")).collect();
        lines.push(format!("pub enum {name} {{"));
        for variant in 0..=self.rules.iter().filter_map(|rule| rule.variant).max().unwrap_or(0) {
            lines.extend(rules_of(Some(variant)).map(|rule| match rule.pattern {
                Pattern::Literal(_) => format!("    #[token({})]", arguments(rule)),
                Pattern::Regex(_) => format!("    #[regex({})]", arguments(rule)),
            }));
            lines.push(format!("    V{variant},"));
        }
        lines.join("\n") + "\n}\n"
    }
}

fn arguments(rule: &RuleSpec) -> String {
    let source = rule.pattern.source();
    let mut arguments = vec![match rule.byte_string {
        true => format!("b\"{}\"", source.escape_ascii()),
        false => format!("{:?}", String::from_utf8_lossy(&source)),
    }];
    arguments.extend(rule.priority.map(|priority| format!("priority = {priority}")));
    arguments.extend(rule.ignore_case.then(|| "ignore(case)".into()));
    let modes: Vec<_> = rule.modes.iter().copied().map(mode_name).collect();
    arguments.extend((rule.modes != [0]).then(|| format!("mode({})", modes.join(", "))));
    arguments.extend(rule.change.map(|change| match change {
        Change::Push(mode) => format!("push = {}", mode_name(mode)),
        Change::Goto(mode) => format!("goto = {}", mode_name(mode)),
        Change::Pop => "pop".into(),
    }));
    arguments.extend(rule.more.then(|| "more".into()));
    arguments.push("allow_unreachable = true".into());
    arguments.join(", ")
}
