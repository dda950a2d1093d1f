//! Prints a grammar as an enum for the derive.

use crate::spec::{After, Change, ModeSpec, Pattern, Role, RuleSpec, Spec, mode_name};

impl Spec {
    /// The `#[lexer(…)]` attributes and the enum, to follow a `#[derive(…)]`. The variants are
    /// `V0`, `V1` and so on with no gap, so `token as usize` is the number in the name.
    pub fn to_enum(&self, name: &str) -> String {
        let mut options = Vec::new();
        options.extend(self.bytes.then(|| "utf8 = false".to_owned()));
        options.extend(self.first_wins.then(|| "tie_break = first".to_owned()));
        options.extend(self.perl_order.then(|| "matching = first".to_owned()));
        options.extend(self.ignore_case.then(|| "ignore(case)".to_owned()));
        options.extend(self.mode_depth.map(|depth| format!("limits(mode_depth = {depth})")));
        options.extend(self.modes.iter().map(declaration));
        options.extend(self.layout().map(|[newline, indent, dedent]| {
            format!("layout(newline = V{newline}, indent = V{indent}, dedent = V{dedent})")
        }));
        if self.rules.iter().any(|rule| rule.when.is_some() || !rule.groups().is_empty()) {
            options.push("extras = test_support::Notes".to_owned());
        }
        for subpattern in &self.subpatterns {
            options.push(format!("subpattern {} = {:?}", subpattern.name, subpattern.pattern));
        }
        let rules_of = |variant| self.rules.iter().filter(move |rule| rule.variant == variant);
        options.extend(rules_of(None).map(|rule| format!("skip({})", arguments(rule))));

        let mut lines: Vec<_> =
            options.iter().map(|option| format!("#[lexer({option})]")).collect();
        lines.push(format!("pub enum {name} {{"));
        for variant in 0..self.variant_count() {
            lines.extend(rules_of(Some(variant)).map(|rule| match rule.pattern {
                Pattern::Literal(_) => format!("    #[token({})]", arguments(rule)),
                Pattern::Regex(_) => format!("    #[regex({})]", arguments(rule)),
            }));
            let roles = self.roles.iter().filter(|(owner, _)| *owner == variant);
            lines.extend(roles.filter_map(|(_, role)| attribute(role)));
            lines.push(format!("    V{variant},"));
        }
        lines.join("\n") + "\n}\n"
    }
}

fn declaration(declared: &ModeSpec) -> String {
    let mut arguments = vec![mode_name(declared.mode)];
    arguments.extend(declared.parent.map(|parent| format!("inherit = {}", mode_name(parent))));
    arguments.extend(declared.may_end.then(|| "may_end".into()));
    arguments.extend(declared.otherwise_pop.then(|| "otherwise = pop".into()));
    format!("mode({})", arguments.join(", "))
}

fn attribute(role: &Role) -> Option<String> {
    let arguments = match role {
        Role::Trivia => "trivia".into(),
        Role::Eof(None) => "eof".into(),
        Role::Eof(Some(after)) => format!("eof, {}", condition(after)),
        Role::OnError => "on_error".into(),
        Role::Fallback(mode) => format!("fallback, mode = {}", mode_name(*mode)),
        Role::Newline | Role::Indent | Role::Dedent => return None,
    };
    Some(format!("    #[lexer({arguments})]"))
}

fn condition(After { variants, negated }: &After) -> String {
    let name = |last: &Option<usize>| last.map_or("start".into(), |variant| format!("V{variant}"));
    let names: Vec<_> = variants.iter().map(name).collect();
    format!("{}({})", if *negated { "not_after" } else { "after" }, names.join(", "))
}

fn arguments(rule: &RuleSpec) -> String {
    let source = rule.source();
    let mut arguments = vec![match rule.byte_string {
        true => format!("b\"{}\"", source.escape_ascii()),
        false => format!("{:?}", String::from_utf8_lossy(&source)),
    }];
    let groups = rule.groups();
    if !groups.is_empty() {
        let (names, borrowed) = (groups.join(", "), groups.join(", &"));
        let note = format!("lex.extras.note(lex.span(), lex.slice(), &[&{borrowed}])");
        arguments.push(format!("|lex, {names}| {note}"));
    }
    arguments.extend(rule.priority.map(|priority| format!("priority = {priority}")));
    arguments.extend(rule.ignore_case.then(|| "ignore(case)".into()));
    let modes: Vec<_> = rule.modes.iter().copied().map(mode_name).collect();
    let modes = if modes.is_empty() { "*".into() } else { modes.join(", ") };
    arguments.extend((rule.modes != [0]).then(|| format!("mode({modes})")));
    arguments.extend(rule.after.as_ref().map(condition));
    arguments
        .extend(rule.when.map(|bit| format!("when = |notes| notes.flags & {} != 0", 1 << bit)));
    arguments.extend(rule.change.map(|change| match change {
        Change::Push(mode) => format!("push = {}", mode_name(mode)),
        Change::Goto(mode) => format!("goto = {}", mode_name(mode)),
        Change::Pop => "pop".into(),
        Change::PopIfAny => "pop = if_any".into(),
    }));
    arguments.extend(rule.more.then(|| "more".into()));
    arguments.push("allow_unreachable = true".into());
    arguments.join(", ")
}
