//! Outsized grammars: the time and memory that it takes to build one, or to refuse it.

use crate::options::{Options, Part};
use crate::programs::program::{Profile, Side};
use crate::programs::scratch::Scratch;
use crate::support::chart::Chart;
use crate::support::error::Result;
use crate::support::files;
use crate::support::process::Measured;
use crate::support::table::{Table, heading};
use crate::texts::generated::Random;
use std::collections::BTreeSet;

pub const PART: Part = Part {
    name: "limits",
    about: "builds of outsized grammars",
    cases: || GRAMMARS.iter().map(|grammar| grammar.name).collect(),
    report,
};

struct Grammar {
    name: &'static str,
    label: &'static str,
    /// The attribute of each variant.
    rules: fn() -> Vec<String>,
}

macro_rules! grammars {
    ($($name:literal, $label:literal, $rules:expr;)*) => {
        const GRAMMARS: &[Grammar] = &[$(Grammar {
            name: $name,
            label: $label,
            rules: || $rules,
        }),*];
    };
}

grammars! {
    "letters", r"`\p{L}{1,16}`", vec![regex(r"\p{L}{1,16}")];
    "hex", "`[0-9a-f]{128}`", vec![regex("[0-9a-f]{128}")];
    "literal", "A literal of 3,000 characters", vec![token(&word(&mut Random::default(), 3000))];
    "keywords", "2,000 keywords and an identifier", keywords(2000);
    "exponential", "`[01]*1[01]{19}`", vec![regex("[01]*1[01]{19}")];
    "repeats", "`((a{100}){100}){100}`", vec![regex("((a{100}){100}){100}")];
    "nesting", "2,000 nested groups", vec![regex(&("(".repeat(2000) + "a" + &")".repeat(2000)))];
}

fn regex(pattern: &str) -> String {
    format!("#[regex({pattern:?})]")
}

fn token(text: &str) -> String {
    format!("#[token({text:?})]")
}

fn word(random: &mut Random, length: usize) -> String {
    let letters = (0..length).map(|_| char::from(b'a' + random.below(26) as u8));
    letters.collect()
}

fn keywords(count: usize) -> Vec<String> {
    let mut random = Random::default();
    let mut words = BTreeSet::new();
    while words.len() < count {
        let length = 3 + random.below(10);
        words.insert(word(&mut random, length));
    }
    let keywords = words.iter().map(|word| token(word));
    keywords.chain([regex("[A-Za-z_][A-Za-z0-9_]*")]).collect()
}

fn program(grammar: &Grammar) -> Result<String> {
    let rules = (grammar.rules)().into_iter().enumerate();
    let variants: String = rules.map(|(n, rule)| format!("{rule} V{n},\n")).collect();
    let code = "fn code(token: Token) -> u64 { token as u64 }";
    let driver = files::read("drivers/scan.rs")?;
    Ok(format!("grammar! {{ enum Token {{\n{variants}}} }}\n{code}\n{driver}"))
}

fn report(options: &Options, _: &mut Chart) -> Result<()> {
    heading("Outsized grammars");
    let scratch = Scratch::new(Side::Kit)?;
    let profiles = [Profile::Debug, Profile::Release];
    for profile in profiles {
        scratch.baseline(profile)?;
    }
    println!("\nOne `cargo build` in each profile, and the peak memory of its largest process.");
    let head = ["Grammar", "Outcome", "Debug s", "Debug MB", "Release s", "Release MB"];
    let table = Table::new(&head);
    let mut refusals = String::new();
    for grammar in GRAMMARS.iter().filter(|case| options.selects(case.name)) {
        let program = program(grammar)?;
        let mut refusal = None;
        let mut cells = Vec::new();
        for profile in profiles {
            let build = scratch.try_build(grammar.name, &program, profile)?;
            refusal = refusal.or(refusal_of(grammar, &build)?);
            cells.push(format!("{:.2}", build.seconds));
            cells.push((build.peak_bytes / 1_000_000).to_string());
        }
        cells.insert(0, refusal.as_ref().map_or("built", |_| "refused").into());
        table.row(grammar.label, &cells);
        if let Some(message) = refusal {
            refusals += &format!("\n- {}: {message}", grammar.label);
        }
    }
    if !refusals.is_empty() {
        println!("{refusals}");
    }
    Ok(())
}

/// The derive's message, if the build failed. A crash, a panic or an error of rustc's own (which
/// has a code, as in `error[E0308]`) is no refusal.
fn refusal_of(grammar: &Grammar, build: &Measured) -> Result<Option<String>> {
    if build.succeeded {
        return Ok(None);
    }
    let stderr = &build.stderr;
    let crashed = stderr.contains("panicked") || stderr.contains("(signal: ");
    let first = stderr.lines().find_map(|line| line.split_once(": error"));
    match first.and_then(|(_, rest)| rest.strip_prefix(": ")) {
        Some(message) if !crashed => Ok(Some(message.into())),
        _ => Err(format!("{} was neither built nor refused:\n{stderr}", grammar.name).into()),
    }
}
