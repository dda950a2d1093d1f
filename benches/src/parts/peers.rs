//! Our own grammars against C from re2c and flex.

use crate::options::{Options, Part};
use crate::parts::own::{HARD, REAL, Row};
use crate::programs::c_peer::{CPeer, FLEX, Generator, RE2C};
use crate::programs::program::{Program, Side};
use crate::race::case::{self, Case, Group};
use crate::race::report::races;
use crate::support::chart::Chart;
use crate::support::error::Result;
use crate::support::table::heading;

pub const PART: Part = Part {
    name: "peers",
    about: "our own grammars against re2c and flex",
    cases: || case::names(&[group(RE2C)]),
    report,
};

const CASES: &[&str] =
    &["c", "json-twitter", "json-citm", "json-canada", "sql", "numbers", "punctuation"];

fn group(generator: Generator) -> Group {
    let case = |&(name, label, grammar, driver, text): &Row| {
        Case::new(name, label, text, move || {
            Ok((Program::own(Side::Kit, grammar, driver)?, CPeer { generator, grammar }))
        })
    };
    let rows = REAL.iter().chain(HARD).filter(|row| CASES.contains(&row.0));
    Group::new("Text", ["lexer-kit", generator.name], rows.map(case)).with_mean()
}

fn report(options: &Options, _: &mut Chart) -> Result<()> {
    heading("Against C");
    for generator in [RE2C, FLEX] {
        match generator.describe() {
            Ok(tools) => {
                println!("\n{tools}");
                races(&[group(generator)], options)?;
            }
            Err(missing) => println!("\nNot measured: {missing}."),
        }
    }
    Ok(())
}
