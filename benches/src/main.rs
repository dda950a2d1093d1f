//! Measures lexer-kit against logos, re2c and flex, and prints the results as Markdown.
//!
//! Each grammar in `grammars/` is written once. The two crates in `sides/` derive it, one with each
//! generator, and pair it with the loops in `drivers/`. `peers/` has the rules for re2c and flex.

mod build_time;
mod cases;
mod chart;
mod check;
mod corpus;
mod generated;
mod limits;
mod linear;
mod options;
mod peer;
mod process;
mod run_time;
mod scratch;
mod size;
mod table;
mod timing;

use options::{Command, Options, Part};
use std::path::Path;
use std::process::ExitCode;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The directory of this package.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn main() -> ExitCode {
    match Command::parse(std::env::args().skip(1)).and_then(execute) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn execute(command: Command) -> Result<()> {
    match command {
        Command::Help => {
            print!("{}", options::usage());
            Ok(())
        }
        _ if cfg!(debug_assertions) => Err("the benchmark needs `--release`".into()),
        Command::Repeat { side, case, times } => run_time::repeat(&side, &case, times),
        Command::Measure(parts, options) => {
            println!("{}", process::machine()?);
            parts.iter().try_for_each(|part| measure(*part, &options))
        }
    }
}

fn measure(part: Part, options: &Options) -> Result<()> {
    match part {
        Part::Run => run_time::against_logos(options),
        Part::Peers => run_time::against_peers(options),
        Part::Linear => linear::report(options),
        Part::Size => size::report(options),
        Part::Build => build_time::report(options),
        Part::Limits => limits::report(options),
    }
}
