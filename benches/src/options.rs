//! The command line.

use crate::{Result, build_time, cases, limits, linear, size};
use std::time::Duration;

#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Run,
    Peers,
    Linear,
    Size,
    Build,
    Limits,
}

const PARTS: [(&str, Part, &str); 6] = [
    ("run", Part::Run, "speed against logos"),
    ("peers", Part::Peers, "speed against re2c and flex"),
    ("linear", Part::Linear, "time on texts that roll back"),
    ("size", Part::Size, "machine code of each side"),
    ("build", Part::Build, "build time against logos"),
    ("limits", Part::Limits, "builds of outsized grammars"),
];

impl Part {
    fn cases(self) -> Vec<&'static str> {
        match self {
            Part::Run => cases::ALL.iter().map(|case| case.name).collect(),
            Part::Peers => cases::with_peers().map(|case| case.name).collect(),
            Part::Linear => linear::names(),
            Part::Size => size::PROGRAMS.iter().map(|case| case.0).collect(),
            Part::Build => build_time::BUILDS.iter().map(|case| case.name).collect(),
            Part::Limits => limits::GRAMMARS.iter().map(|case| case.name).collect(),
        }
    }
}

pub fn usage() -> String {
    let parts = PARTS.map(|(name, part, about)| {
        format!("  {name:8}{about}\n          {}\n", part.cases().join(" "))
    });
    format!(
        "\
Usage: cargo run --release --manifest-path benches/Cargo.toml -- [PART [CASE]...] [OPTION]...
       cargo run --release --manifest-path benches/Cargo.toml -- repeat SIDE CASE TIMES

With no PART, all are measured. A CASE is a name below, or what comes before its `-`.
{}
  --seconds S   time each case for S seconds (default 2)
  --builds N    keep the best of N builds (default 3)
  --chart       draw the ratios of `run` into docs/benchmarks.svg

`repeat` runs one side (lexer-kit, logos, re2c or flex) of a case of `run`, for a profiler.
",
        parts.concat()
    )
}

pub enum Command {
    Help,
    Measure(Vec<Part>, Options),
    Repeat { side: String, case: String, times: u32 },
}

pub struct Options {
    filters: Vec<String>,
    /// How long the sides of one case take turns.
    pub budget: Duration,
    pub builds: u32,
    pub chart: bool,
}

impl Options {
    pub fn selects(&self, case: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|filter| names(filter, case))
    }
}

fn names(filter: &str, case: &str) -> bool {
    case == filter || case.split('-').next() == Some(filter)
}

impl Command {
    pub fn parse(mut args: impl Iterator<Item = String>) -> Result<Command> {
        let mut options = Options {
            filters: Vec::new(),
            budget: Duration::from_secs(2),
            builds: 3,
            chart: false,
        };
        let mut words = Vec::new();
        while let Some(arg) = args.next() {
            match arg.as_str() {
                "-h" | "--help" => return Ok(Command::Help),
                "--chart" => options.chart = true,
                "--builds" => options.builds = count(&arg, &args.next().unwrap_or_default())?,
                "--seconds" => {
                    let seconds = args.next().and_then(|value| value.parse().ok());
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
        let Some((first, rest)) = words.split_first() else {
            return Ok(Command::Measure(PARTS.map(|part| part.1).into(), options));
        };
        if options.chart && first != "run" {
            return Err("--chart draws the ratios of `run`".into());
        }
        if first == "repeat" {
            let [side, case, times] = rest else {
                return Err("`repeat` needs SIDE CASE TIMES".into());
            };
            return Ok(Command::Repeat {
                side: side.clone(),
                case: case.clone(),
                times: count("TIMES", times)?,
            });
        }
        let part = PARTS.iter().find(|part| part.0 == first);
        let part = part.ok_or(format!("no part `{first}`; try --help"))?.1;
        let cases = part.cases();
        for filter in rest {
            if !cases.iter().any(|case| names(filter, case)) {
                let cases = cases.join(" ");
                return Err(format!("`{first}` has no case `{filter}`, only: {cases}").into());
            }
        }
        options.filters = rest.to_vec();
        Ok(Command::Measure(vec![part], options))
    }
}

fn count(what: &str, value: &str) -> Result<u32> {
    let count = value.parse().ok().filter(|&count| count > 0);
    Ok(count.ok_or(format!("{what} needs a whole number above 0"))?)
}
