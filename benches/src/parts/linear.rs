//! Texts on which plain longest match is quadratic, and the price of the guard that prevents it.

use crate::options::{Options, Part};
use crate::programs::library::{Input, Token};
use crate::programs::program::{Program, Purpose, Side};
use crate::race::case::{Case, Contender, Group};
use crate::race::check;
use crate::race::report::races;
use crate::support::error::Result;
use crate::support::table::{Table, heading, times};
use crate::support::timing::best_times;
use crate::texts::corpus;
use crate::texts::text::Text;

pub const PART: Part = Part {
    name: "linear",
    about: "time on texts that roll back",
    cases: || TRAPS.iter().map(|trap| trap.0).chain([GUARD]).collect(),
    report,
};

/// The first is short enough that a quadratic lexer finishes, and shows as 100×.
const LENGTHS: [usize; 2] = [12_000, 120_000];
const GUARD: &str = "guard";

/// The grammar in `grammars/rollback`, a label, and the unit that the text repeats. Each byte of the
/// unit is a token, whose kind is its place in the unit.
const TRAPS: &[(&str, &str, &str)] = &[
    ("tag", "`<[^>]*>` on `<<<…`", "<"),
    ("comment", "A C comment on `/* /* …`", "/* "),
    ("cycles", "`(ab)+c` and `(ba)+d` on `abab…`", "ab"),
    ("lazy", r"`(?s)/\*.*?\*/` on `/* /* …`", "/* "),
];

fn report(options: &Options) -> Result<()> {
    heading("Linear time");
    let mut traps = Vec::new();
    for &(name, label, unit) in TRAPS.iter().filter(|trap| options.selects(trap.0)) {
        let program = Program::own(Side::Kit, &format!("rollback/{name}"), "scan")?;
        traps.push((Contender::from(program), label, unit));
    }
    if !options.no_build {
        Contender::build_all(traps.iter().map(|trap| &trap.0))?;
    }
    if !traps.is_empty() {
        let [short, long] = LENGTHS.map(|bytes| format!("ms for {} kB", bytes / 1000));
        let table = Table::new(&["Rule that never ends", &short, &long, "Ratio"]);
        for (lexer, label, unit) in &traps {
            let runners = [runner(lexer, unit, LENGTHS[0])?, runner(lexer, unit, LENGTHS[1])?];
            let seconds = best_times(&runners, options.budget / 2)?;
            let [short, long] = [0, 1].map(|at| format!("{:.3}", seconds[at] * 1e3));
            table.row(label, &[short, long, times(seconds[1] / seconds[0])]);
        }
    }
    races(&[guard()], options)
}

fn runner(lexer: &Contender, unit: &str, bytes: usize) -> Result<impl Fn() -> Result<()> + use<>> {
    let inputs = Input::all(&Text::from(unit.repeat(bytes / unit.len())));
    let (digest, tokens) = lexer.load(Purpose::Listed)?.run(&inputs[0]);
    let token = |at| Token { code: (at % unit.len()) as u64, span: at..at + 1, payload: 0 };
    if !tokens.into_iter().eq((0..bytes).map(token)) {
        return Err(format!("wrong tokens on repeats of `{unit}`").into());
    }
    let library = lexer.load(Purpose::Timed)?;
    Ok(move || check::run(&library, &inputs, digest))
}

fn guard() -> Group {
    let case = Case::new(GUARD, "C, sqlite3.c", corpus::c, || {
        let guarded = Program::own(Side::Kit, "c", "scan")?;
        let edit = ("enum Token", "#[lexer(__unguarded)] enum Token");
        let unguarded = guarded.edited("c-unguarded", &[edit])?;
        Ok((guarded, unguarded))
    });
    Group::new("The roll-back guard", ["With", "Without"], [case])
}
