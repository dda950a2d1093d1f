//! The command line.

use crate::options::{Only, Options, Part, names};
use crate::parts;
use crate::support::error::Result;
use std::path::PathBuf;
use std::time::Duration;

pub fn usage() -> String {
    let describe = |part: &Part| {
        format!("  {:11}{}\n{:13}{}\n", part.name, part.about, "", (part.cases)().join(" "))
    };
    format!(
        "\
Usage: cargo run --release --manifest-path benches/Cargo.toml -- [PART [CASE]...] [OPTION]...
       cargo run --release --manifest-path benches/Cargo.toml -- paste FILE

With no PART, all are measured. A CASE is a name below, or what comes before its `-`.
{}
  --seconds S   time each case for S seconds (default 1)
  --builds N    keep the best of N builds (default 3)
  --no-build    time the lexers as they were last built
  --only SIDE   run `ours` or the `rival` alone and unchecked, for a profiler

`paste` puts the tables of a saved run into docs/benchmarks.md, and redraws the chart.
The lexers' sources and libraries stay in benches/target/programs.
",
        parts::ALL.iter().map(describe).collect::<String>()
    )
}

pub enum Command {
    Help,
    Paste(PathBuf),
    Measure(&'static [Part], Options),
}

pub fn parse(mut args: impl Iterator<Item = String>) -> Result<Command> {
    let mut options = Options {
        filters: Vec::new(),
        budget: Duration::from_secs(1),
        builds: 3,
        no_build: false,
        only: None,
    };
    let mut words = Vec::new();
    while let Some(arg) = args.next() {
        let mut value = || args.next().unwrap_or_default();
        match arg.as_str() {
            "-h" | "--help" => return Ok(Command::Help),
            "--no-build" => options.no_build = true,
            "--only" => {
                options.only = Some(match value().as_str() {
                    "ours" => Only::Ours,
                    "rival" => Only::Rival,
                    _ => return Err("--only needs `ours` or `rival`".into()),
                });
            }
            "--builds" => {
                let count = value().parse().ok().filter(|&count| count > 0);
                options.builds = count.ok_or("--builds needs a whole number above 0")?;
            }
            "--seconds" => {
                let seconds = value().parse().ok();
                options.budget = seconds
                    .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
                    .ok_or("--seconds needs a number of seconds")?;
            }
            _ if arg.starts_with('-') => {
                return Err(format!("no option `{arg}`; try --help").into());
            }
            _ => words.push(arg),
        }
    }
    let Some((first, filters)) = words.split_first() else {
        return Ok(Command::Measure(parts::ALL, options));
    };
    if first == "paste" {
        let [file] = filters else { return Err("`paste` needs one FILE".into()) };
        return Ok(Command::Paste(file.into()));
    }
    let part = parts::ALL.iter().find(|part| part.name == first);
    let part = part.ok_or(format!("no part `{first}`; try --help"))?;
    let cases = (part.cases)();
    for filter in filters {
        if !cases.iter().any(|case| names(filter, case)) {
            let cases = cases.join(" ");
            return Err(format!("`{first}` has no case `{filter}`, only: {cases}").into());
        }
    }
    options.filters = filters.to_vec();
    Ok(Command::Measure(std::slice::from_ref(part), options))
}
