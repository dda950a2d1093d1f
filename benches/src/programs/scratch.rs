//! Small crates under `target/scratch`, each a user's program with one generator as its only
//! dependency. Build times and code sizes are measured on them.

use crate::programs::program::{Profile, Side};
use crate::support::error::Result;
use crate::support::files::{self, root};
use crate::support::process::{self, Measured};
use std::fs;
use std::path::PathBuf;

const MAIN: &str = r#"
fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    println!("{}", run(&text));
}
"#;

pub struct Scratch {
    directory: PathBuf,
    prelude: String,
}

impl Scratch {
    pub fn new(side: Side) -> Result<Scratch> {
        let directory = root().join("target/scratch").join(side.name());
        let package = "[package]\nname = \"scratch\"\nedition = \"2024\"\n[workspace]";
        let manifest = format!("{package}\n[dependencies]\n{}\n", side.dependency());
        files::update(&directory.join("Cargo.toml"), &manifest)?;
        files::update(&directory.join("src/bin/baseline.rs"), "")?;
        process::fetch(&directory)?;
        let prelude = format!("#![allow(unused)]\n{}", files::read("prelude/timed.rs")?);
        Ok(Scratch { directory, prelude: prelude + &side.prelude()? })
    }

    /// Ours, then logos's.
    pub fn both() -> Result<[Scratch; 2]> {
        Ok([Scratch::new(Side::Kit)?, Scratch::new(Side::Logos)?])
    }

    /// Forgets everything built, dependencies too.
    pub fn clean(&self) -> Result<()> {
        let target = self.directory.join("target");
        if target.exists() {
            fs::remove_dir_all(target)?;
        }
        Ok(())
    }

    /// Builds the dependencies, with a program that has no lexer, and returns its path.
    pub fn baseline(&self, profile: Profile) -> Result<PathBuf> {
        let program = "#[inline(never)] fn run(text: &str) -> u64 { text.len() as u64 }";
        self.build("baseline", program, profile)?;
        Ok(self.executable("baseline", profile))
    }

    /// Builds a program from nothing but its dependencies: writing the file makes it stale.
    pub fn try_build(&self, name: &str, program: &str, profile: Profile) -> Result<Measured> {
        let source = [&self.prelude, program, MAIN].concat();
        fs::write(self.directory.join(format!("src/bin/{name}.rs")), source)?;
        let mut cargo = process::cargo(&self.directory);
        cargo
            .args(["build", "--offline", "--quiet", "--color=never"])
            .args(["--message-format=short", "--target-dir=target", "--bin", name])
            .env("CARGO_INCREMENTAL", "0")
            .env("RUSTC_WRAPPER", "");
        if let Profile::Release = profile {
            cargo.arg("--release");
        }
        process::measure(&mut cargo)
    }

    pub fn build(&self, name: &str, program: &str, profile: Profile) -> Result<Measured> {
        let build = self.try_build(name, program, profile)?;
        if !build.succeeded {
            let directory = self.directory.display();
            return Err(format!("{name} does not build in {directory}:\n{}", build.stderr).into());
        }
        Ok(build)
    }

    pub fn executable(&self, name: &str, profile: Profile) -> PathBuf {
        self.directory.join("target").join(profile.name()).join(name)
    }
}
