//! Measures lexer-kit against other lexers, and prints the results as Markdown.
//!
//! | Folder | Holds |
//! |---|---|
//! | `grammars/` | Our own grammars, each written once for lexer-kit and logos |
//! | `drivers/` | The loops that run them |
//! | `published/` | Glue for the enums that are cut from published crates |
//! | `peers/` | Rules for re2c and flex, and loops over other crates' lexers |
//! | `prelude/` | What makes a grammar and a driver into a library |
//! | `lint/` | A crate through which CI checks the grammars and drivers |
//!
//! Each module here uses only those before it: `support`, `texts`, `programs`, `options`, `race`,
//! `parts`, `command`.

mod command;
mod options;
mod parts;
mod programs;
mod race;
mod support;
mod texts;

use command::Command;
use std::process::ExitCode;
use support::error::Result;
use support::{chart, files, process};

/// Unoptimised, logos takes a stack frame for each state that a token passes through.
const STACK_BYTES: usize = 1 << 30;

fn main() -> ExitCode {
    let run = || match command::parse(std::env::args().skip(1)).and_then(execute) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    };
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(run);
    thread.expect("a thread should start").join().unwrap_or(ExitCode::FAILURE)
}

fn execute(command: Command) -> Result<()> {
    let Command::Measure(parts, options) = command else {
        print!("{}", command::usage());
        return Ok(());
    };
    if cfg!(debug_assertions) {
        return Err("the benchmark needs `--release`".into());
    }
    println!("{}", process::machine()?);
    let mut bars = Vec::new();
    let mut failed = Vec::new();
    for part in parts {
        if let Err(error) = (part.report)(&options, &mut bars) {
            eprintln!("\nerror: {error}");
            failed.push(part.name);
        }
    }
    if options.chart {
        files::update(&files::repository().join("docs/benchmarks.svg"), &chart::draw(&bars))?;
    }
    if failed.is_empty() { Ok(()) } else { Err(format!("failed: {}", failed.join(" ")).into()) }
}
