//! The answers that stand in for each `when`.

use std::io;

use clap::Args;

use super::model::Lexer;
use crate::console::{Console, failure};
use crate::text::escape::listed;

#[derive(Args)]
pub struct Whens {
    /// Take the `when` of a variant's rules, or of the rule on a line, as true. `RULE=false` clears it
    #[arg(long, value_name = "RULE[=BOOL]")]
    when: Vec<String>,
}

impl Whens {
    /// The value of each flag that was given. It says which were not.
    pub fn flags<'l>(
        &self,
        lexer: &'l Lexer,
        console: &mut Console<'_>,
    ) -> io::Result<Vec<(&'l str, bool)>> {
        let rules = lexer.grammar.rules().iter().zip(&lexer.rules);
        let rules = Vec::from_iter(rules.filter(|(rule, _)| !rule.flags().is_empty()));
        let handles = |is_wanted: &dyn Fn(&[String]) -> bool| {
            listed(rules.iter().filter(|(rule, _)| is_wanted(rule.flags())).map(|(rule, site)| {
                if rule.is_skip() { site.line.to_string() } else { rule.name().to_owned() }
            }))
        };
        let mut flags = Vec::new();
        for argument in &self.when {
            let (name, value) = argument.split_once('=').unwrap_or((argument, "true"));
            let value = value.parse().map_err(|_| {
                failure(format_args!("`--when {argument}`: expected `true` or `false`"))
            })?;
            let named = rules
                .iter()
                .filter(|(rule, site)| rule.name() == name || name.parse() == Ok(site.line));
            let count = flags.len();
            flags.extend(
                named.flat_map(|(rule, _)| rule.flags()).map(|flag| (flag.as_str(), value)),
            );
            if flags.len() == count {
                let choices = match rules.is_empty() {
                    true => "no rule has one".to_owned(),
                    false => format!("choose among {}", handles(&|_| true)),
                };
                return Err(failure(format_args!("`{name}` has no `when`; {choices}")));
            }
        }
        let unset = handles(&|own| own.iter().any(|flag| flags.iter().all(|(set, _)| set != flag)));
        if !unset.is_empty() {
            console.say(format_args!(
                "note: `when` is not run, and counts as false for {unset}; `--when RULE` sets it"
            ));
        }
        Ok(flags)
    }
}
