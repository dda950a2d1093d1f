//! Texts on which plain longest match is quadratic, and the price of the guard that prevents it.

use crate::corpus::{self, Text};
use crate::options::Options;
use crate::table::{Table, heading, speed, times};
use crate::timing::{Runner, race};
use crate::{Result, check};

/// Short enough that a quadratic lexer finishes, and shows as 100×.
const SHORT_BYTES: usize = 12_000;
const GUARD: &str = "guard";

/// Name, label, lexer, and the unit that the text repeats. Each byte of the unit is a token, whose
/// kind is its place in the unit.
type Trap = (&'static str, &'static str, fn(&str) -> u64, &'static str);

#[rustfmt::skip]
const TRAPS: &[Trap] = &[
    ("tag", "`<[^>]*>` on `<<<…`", kit_side::tag::run, "<"),
    ("comment", "A C comment on `/* /* …`", kit_side::comment::run, "/* "),
    ("cycles", "`(ab)+c` and `(ba)+d` on `abab…`", kit_side::cycles::run, "ab"),
    ("lazy", r"`(?s)/\*.*?\*/` on `/* /* …`", kit_side::lazy::run, "/* "),
];

pub fn names() -> Vec<&'static str> {
    TRAPS.iter().map(|trap| trap.0).chain([GUARD]).collect()
}

pub fn report(options: &Options) -> Result<()> {
    heading("Linear time");
    let mut table = None;
    for &(name, label, run, unit) in TRAPS.iter().filter(|trap| options.selects(trap.0)) {
        let lengths = [SHORT_BYTES, 10 * SHORT_BYTES];
        let texts = lengths.map(|bytes| Text::from(unit.repeat(bytes / unit.len())));
        let runners = texts.each_ref().map(|text| {
            let tokens = (0..text.bytes()).map(|at| ((at % unit.len()) as u64, at..at + 1));
            Runner::on(name, check::digest(tokens), text, run)
        });
        let [short, long] = race(runners, options.budget / 2)?;
        let table = table.get_or_insert_with(|| {
            let [short, long] = lengths.map(|bytes| format!("ms for {} kB", bytes / 1000));
            Table::new(&["Rule that never ends", &short, &long, "Ratio"])
        });
        let [short_ms, long_ms] = [short, long].map(|seconds| format!("{:.3}", seconds * 1e3));
        table.row(label, &[short_ms, long_ms, times(long / short)]);
    }
    if options.selects(GUARD) {
        guard(options)?;
    }
    Ok(())
}

fn guard(options: &Options) -> Result<()> {
    let text = corpus::c()?;
    let digest = text.digest(logos_side::scan::c::run);
    let runners = [
        Runner::on("guarded C", digest, &text, kit_side::scan::c::run),
        Runner::on("unguarded C", digest, &text, kit_side::unguarded::c::run),
    ];
    let [with, without] = race(runners, options.budget * 2)?;
    println!(
        "\nOn sqlite3.c, the lexer runs at {} MB/s with the roll-back guard and at {} MB/s without \
         it: the guard changes the time by {:+.1}%.",
        speed(text.bytes(), with),
        speed(text.bytes(), without),
        (with / without - 1.0) * 100.0
    );
    Ok(())
}
