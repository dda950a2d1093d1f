//! Our own grammars against C from re2c and flex.

use crate::options::{Options, Part};
use crate::parts::own::{HARD, REAL, Row};
use crate::programs::c_peer::{CPeer, FLEX, Generator, RE2C};
use crate::programs::program::{Program, Side};
use crate::race::case::{self, Case, Group};
use crate::race::report::races;
use crate::support::error::Result;
use crate::support::table::heading;

pub const PART: Part = Part {
    name: "peers",
    about: "our own grammars against re2c and flex",
    cases: || case::names(&[group(PEERS[0])]),
    report,
};

const IN_MEAN: &[&str] = &["c", "json-twitter", "json-citm", "json-canada", "sql", "numbers"];
const BESIDE: &[&str] = &["punctuation"];

const PEERS: [(&str, Generator); 2] = [("Against re2c", RE2C), ("Against flex", FLEX)];

fn group((title, generator): (&'static str, Generator)) -> Group {
    let case = move |&(name, label, grammar, driver, text): &Row| {
        Case::new(name, label, text, move || {
            Ok((Program::own(Side::Kit, grammar, driver)?, CPeer { generator, grammar }))
        })
    };
    let cases = |names: &'static [&str]| {
        REAL.iter().chain(HARD).filter(move |row| names.contains(&row.0)).map(case)
    };
    let mut group = Group::new(title, ["lexer-kit", generator.name], cases(IN_MEAN)).with_mean();
    group.cases.extend(cases(BESIDE));
    group
}

fn report(options: &Options) -> Result<()> {
    heading("Against C");
    for peer @ (_, generator) in PEERS {
        match generator.describe() {
            Ok(tools) => {
                println!("\n{tools}");
                races(&[group(peer)], options)?;
            }
            Err(missing) => println!("\nNot measured: {missing}."),
        }
    }
    Ok(())
}
