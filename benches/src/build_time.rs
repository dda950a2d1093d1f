//! Build time, side by side with logos.

use crate::Result;
use crate::options::Options;
use crate::scratch::{self, Profile, Scratch};
use crate::table::{Table, heading};

#[derive(Clone, Copy)]
enum Start {
    /// Nothing is built yet.
    Cold,
    /// The dependencies are built.
    Warm,
}

pub struct Build {
    pub name: &'static str,
    label: &'static str,
    grammar: &'static str,
    profile: Profile,
    start: Start,
}

macro_rules! builds {
    ($($name:literal, $label:literal, $grammar:literal, $profile:ident, $start:ident;)*) => {
        pub const BUILDS: &[Build] = &[$(Build {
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

pub fn report(options: &Options) -> Result<()> {
    heading("Build time");
    let builds = options.builds;
    println!("\nSeconds for `cargo build`, not incremental, best of {builds}.");
    let sides = Scratch::both()?;
    let table = Table::new(&["Build", "lexer-kit", "logos", "Share"]);
    for build in BUILDS.iter().filter(|build| options.selects(build.name)) {
        let program = scratch::program(build.grammar, "scan")?;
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
