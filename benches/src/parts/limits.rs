//! Outsized grammars: the time and memory that it takes to build one, or to refuse it.

use crate::options::{Options, Part};
use crate::programs::program::{Profile, Side};
use crate::programs::scratch::Scratch;
use crate::support::error::Result;
use crate::support::files;
use crate::support::process::Measured;
use crate::support::table::{Table, heading};
use crate::texts::generated::words;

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
    "literal", "A literal of 3,000 characters", words(1, 3000..=3000).into_iter().map(token).collect();
    "keywords", "2,000 keywords and an identifier", keywords();
    "calls", r"728 keywords in any case, and `[A-Za-z_]\w*(?=\()`", keywords_and_calls();
    "links", "Links and e-mail addresses, with 1,450 domains", links();
    "exponential", "`[01]*1[01]{19}`", vec![regex("[01]*1[01]{19}")];
    "repeats", "`((a{100}){100}){100}`", vec![regex("((a{100}){100}){100}")];
    "nesting", "2,000 nested groups", vec![regex(&("(".repeat(2000) + "a" + &")".repeat(2000)))];
}

fn regex(pattern: &str) -> String {
    format!("#[regex({pattern:?})]")
}

fn token(text: String) -> String {
    format!("#[token({text:?})]")
}

fn keywords() -> Vec<String> {
    let keywords = words(2000, 3..=12).into_iter().map(token);
    keywords.chain([regex("[A-Za-z_][A-Za-z0-9_]*")]).collect()
}

fn keywords_and_calls() -> Vec<String> {
    let keyword = |word| format!("#[token({word:?}, ignore(case))]");
    words(728, 3..=12).into_iter().map(keyword).chain([regex(r"[A-Za-z_]\w*(?=\()")]).collect()
}

fn links() -> Vec<String> {
    // As in the real list, a sixth are two letters for a country.
    let domains = Vec::from_iter(words(250, 2..=2).into_iter().chain(words(1200, 3..=9)));
    let host = format!(r"([a-z0-9-]+\.)+({})", domains.join("|"));
    vec![regex(&format!(r"(https?://)?{host}(/[!-~]*)?")), regex(&format!("[a-z0-9._+-]+@{host}"))]
}

fn program(grammar: &Grammar) -> Result<String> {
    let rules = (grammar.rules)().into_iter().enumerate();
    let variants: String = rules.map(|(n, rule)| format!("{rule} V{n},\n")).collect();
    let code = "fn code(token: Token) -> u64 { token as u64 }";
    let driver = files::read("drivers/scan.rs")?;
    Ok(format!("grammar! {{ enum Token {{\n{variants}}} }}\n{code}\n{driver}"))
}

fn report(options: &Options) -> Result<()> {
    heading("Outsized grammars");
    let scratch = Scratch::new(Side::Kit)?;
    let profiles = [Profile::Debug, Profile::Release];
    for profile in profiles {
        scratch.baseline(profile)?;
    }
    println!("\nOne `cargo build` in each profile, and the peak memory of its largest process.");
    let head = ["Outsized grammar", "Outcome", "Debug s", "Debug MB", "Release s", "Release MB"];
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
