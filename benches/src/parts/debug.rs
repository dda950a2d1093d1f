//! Unoptimised builds against logos, which is how users run their tests.

use crate::options::{Options, Part};
use crate::parts::{own, published};
use crate::programs::program::{Profile, Program};
use crate::race::case::{self, Case, Group};
use crate::race::report::races;
use crate::support::error::Result;
use crate::support::table::heading;

pub const PART: Part = Part {
    name: "debug",
    about: "debug builds against logos",
    cases: || case::names(&[group()]),
    report,
};

fn group() -> Group {
    let debug = |program| Program { profile: Profile::Debug, ..program };
    let published = published::FIRST.iter().map(|(label, lexer, text)| {
        Case::against_logos(lexer.name, label, *text, move |side| lexer.program(side).map(debug))
    });
    let own = own::REAL.iter().map(|&(name, label, grammar, driver, text)| {
        let program = move |side| Program::own(side, grammar, driver).map(debug);
        Case::against_logos(name, label, text, program)
    });
    Group::new("Debug builds", ["lexer-kit", "logos"], published.chain(own)).with_mean()
}

fn report(options: &Options) -> Result<()> {
    heading("Debug builds");
    races(&[group()], options)
}
