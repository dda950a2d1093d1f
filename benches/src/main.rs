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
//! `parts`, `page`, `command`.

mod command;
mod options;
mod page;
mod parts;
mod programs;
mod race;
mod support;
mod texts;

use command::Command;
use options::{Options, Part};
use std::process::ExitCode;
use support::error::Result;
use support::process;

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
    match command {
        Command::Help => {
            print!("{}", command::usage());
            Ok(())
        }
        Command::Paste(file) => page::paste(&file),
        Command::Measure(..) if cfg!(debug_assertions) => {
            Err("the benchmark needs `--release`".into())
        }
        Command::Measure(parts, options) => measure(parts, &options),
    }
}

/// A part that fails does not keep the others from running.
fn measure(parts: &[Part], options: &Options) -> Result<()> {
    println!("{}", process::machine()?);
    let mut failed = Vec::new();
    for part in parts {
        if let Err(error) = (part.report)(options) {
            eprintln!("\nerror: {error}");
            failed.push(part.name);
        }
    }
    if failed.is_empty() { Ok(()) } else { Err(format!("failed: {}", failed.join(" ")).into()) }
}
