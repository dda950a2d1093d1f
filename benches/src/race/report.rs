//! Runs races, and prints a table for each group.

use crate::options::{Only, Options};
use crate::programs::library::Input;
use crate::programs::program::Purpose;
use crate::race::case::{Case, Contender, Group};
use crate::race::check;
use crate::support::error::{Missing, Result};
use crate::support::table::{Table, count, speed, times};
use crate::support::timing::{best_times, geometric_mean};
use crate::texts::text::Text;

struct Ready<'a> {
    case: &'a Case,
    text: Text,
    lexers: [Contender; 2],
}

/// Races the cases that the options select.
pub fn races(groups: &[Group], options: &Options) -> Result<()> {
    let ready = groups.iter().map(|group| prepare(group, options)).collect::<Result<Vec<_>>>()?;
    if !options.no_build {
        Contender::build_all(ready.iter().flatten().flat_map(|ready| &ready.lexers))?;
    }
    for (group, ready) in groups.iter().zip(&ready).filter(|(_, ready)| !ready.is_empty()) {
        match options.only {
            Some(only) => ready.iter().try_for_each(|ready| alone(ready, only, options))?,
            None => table(group, ready, options)?,
        }
    }
    Ok(())
}

fn prepare<'a>(group: &'a Group, options: &Options) -> Result<Vec<Ready<'a>>> {
    let mut all = Vec::new();
    for case in group.cases.iter().filter(|case| options.selects(case.name)) {
        match (case.text)().and_then(|text| Ok(Ready { case, text, lexers: (case.lexers)()? })) {
            Ok(ready) => all.push(ready),
            Err(error) if error.is::<Missing>() => {
                println!("\nNot measured: {}, because {error}.", case.label);
            }
            Err(error) => return Err(format!("{}: {error}", case.name).into()),
        }
    }
    Ok(all)
}

fn table(group: &Group, ready: &[Ready], options: &Options) -> Result<()> {
    let [ours, rival] = group.sides.map(|side| format!("{side}, MB/s"));
    let table = Table::new(&[group.title, "MB", "Tokens", "Errors", &ours, &rival, "Ratio"]);
    let rows = |is_in_mean| {
        let cases = ready.iter().filter(|ready| ready.case.is_in_mean == is_in_mean);
        let race = |ready: &Ready| {
            row(&table, ready, options)
                .map_err(|error| format!("{}: {error}", ready.case.name).into())
        };
        cases.map(race).collect::<Result<Vec<_>>>()
    };
    let ratios = rows(true)?;
    if ratios.len() > 1 {
        let worst = ratios.iter().copied().fold(f64::INFINITY, f64::min);
        for (label, ratio) in
            [("**Geometric mean**", geometric_mean(&ratios)), ("**Worst**", worst)]
        {
            table.row(label, &["", "", "", "", "", &format!("**{}**", times(ratio))]);
        }
    }
    rows(false).map(drop)
}

/// Prints a case's row, and returns how many times as fast as the rival we are.
fn row(table: &Table, ready: &Ready, options: &Options) -> Result<f64> {
    let Ready { case, text, lexers } = ready;
    let inputs = &Input::all(text);
    let tallies = check::tally(lexers, text, inputs, case.tokens)?;
    let mut runners = Vec::new();
    for (lexer, tally) in lexers.iter().zip(tallies) {
        let library = lexer.load(Purpose::Timed)?;
        runners.push(move || check::run(&library, inputs, tally.digest));
    }
    let seconds = best_times(&runners, options.budget)?;
    let (bytes, ratio) = (text.bytes(), seconds[1] / seconds[0]);
    let cells = [
        format!("{:.2}", bytes as f64 / 1e6),
        count(tallies[0].tokens),
        count(tallies[0].errors),
        speed(bytes, seconds[0]),
        speed(bytes, seconds[1]),
        times(ratio),
    ];
    table.row(case.label, &cells);
    Ok(ratio)
}

fn alone(ready: &Ready, only: Only, options: &Options) -> Result<()> {
    let library = ready.lexers[only as usize].load(Purpose::Timed)?;
    let inputs = Input::all(&ready.text);
    let digest = check::digest(&library, &inputs);
    let seconds = best_times(&[|| check::run(&library, &inputs, digest)], options.budget)?;
    println!("{}: {} MB/s", ready.case.label, speed(ready.text.bytes(), seconds[0]));
    Ok(())
}
