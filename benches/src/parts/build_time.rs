//! Build time, side by side with logos.

use crate::options::{Options, Part};
use crate::programs::program::{self, Profile};
use crate::programs::scratch::Scratch;
use crate::support::error::Result;
use crate::support::table::{Table, heading};

pub const PART: Part = Part {
    name: "build",
    about: "build time against logos",
    cases: || BUILDS.iter().map(|build| build.name).collect(),
    report,
};

#[derive(Clone, Copy)]
enum Start {
    /// Nothing is built yet.
    Cold,
    /// The dependencies are built.
    Warm,
}

struct Build {
    name: &'static str,
    label: &'static str,
    grammar: &'static str,
    profile: Profile,
    start: Start,
}

macro_rules! builds {
    ($($name:literal, $label:literal, $grammar:literal, $profile:ident, $start:ident;)*) => {
        const BUILDS: &[Build] = &[$(Build {
            name: $name,
            label: $label,
            grammar: $grammar,
            profile: Profile::$profile,
            start: Start::$start,
        }),*];
    };
}

builds! {
    "cold", "JSON with dependencies, cold, debug", "json", Debug, Cold;
    "c", "C, debug", "c", Debug, Warm;
    "sql", "SQL, debug", "sql", Debug, Warm;
    "rust-debug", "Rust, debug", "rust", Debug, Warm;
    "rust-release", "Rust, release", "rust", Release, Warm;
}

fn report(options: &Options) -> Result<()> {
    heading("Build time");
    let builds = options.builds;
    println!("\nSeconds for `cargo build`, not incremental, best of {builds}.");
    let sides = Scratch::both()?;
    let table = Table::new(&["Build", "lexer-kit", "logos", "Share"]);
    for build in BUILDS.iter().filter(|build| options.selects(build.name)) {
        let program = program::source(build.grammar, "scan")?;
        let mut best = [f64::INFINITY; 2];
        for _ in 0..builds {
            for (scratch, best) in sides.iter().zip(&mut best) {
                match build.start {
                    Start::Cold => scratch.clean()?,
                    Start::Warm => drop(scratch.baseline(build.profile)?),
                }
                *best = best.min(scratch.build(build.name, &program, build.profile)?.seconds);
            }
        }
        let [ours, theirs] = best;
        let cells = [ours, theirs, ours / theirs].map(|figure| format!("{figure:.2}"));
        table.row(build.label, &cells);
    }
    Ok(())
}
