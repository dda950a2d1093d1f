//! Builds programs as libraries, in a workspace for each side under `target/programs`.
//!
//! The sides are apart so that neither changes the features of the other's dependencies.

use crate::programs::program::{Profile, Program, Purpose, Side};
use crate::support::error::Result;
use crate::support::files::{self, root};
use crate::support::process;
use std::collections::BTreeSet;
use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::PathBuf;

fn directory(side: Side) -> PathBuf {
    root().join("target/programs").join(side.name())
}

fn package(program: &Program, purpose: Purpose) -> String {
    format!("{}_{}", program.name, purpose.name()).replace('-', "_")
}

/// The check is never optimised, so one build of it serves both profiles.
fn profile(program: &Program, purpose: Purpose) -> Profile {
    match purpose {
        Purpose::Timed => program.profile,
        Purpose::Listed => Profile::Release,
    }
}

/// Where `build` puts a program.
pub fn library(program: &Program, purpose: Purpose) -> PathBuf {
    let file = format!("{DLL_PREFIX}{}{DLL_SUFFIX}", package(program, purpose));
    directory(program.side).join("target").join(profile(program, purpose).name()).join(file)
}

pub fn build(programs: &[&Program]) -> Result<()> {
    let both = |&program| [(program, Purpose::Timed), (program, Purpose::Listed)];
    for side in [Side::Kit, Side::Logos, Side::Other] {
        for wanted in [Profile::Release, Profile::Debug] {
            let mut batch: Vec<_> = programs.iter().flat_map(both).collect();
            batch.retain(|&(program, purpose)| {
                program.side == side && profile(program, purpose) == wanted
            });
            if !batch.is_empty() {
                build_batch(side, wanted, &batch)?;
            }
        }
    }
    Ok(())
}

fn build_batch(side: Side, profile: Profile, batch: &[(&Program, Purpose)]) -> Result<()> {
    let directory = directory(side);
    let (mut members, mut overrides) = (BTreeSet::new(), BTreeSet::new());
    for &(program, purpose) in batch {
        let name = write(program, purpose)?;
        if purpose == Purpose::Listed {
            // The check's speed doesn't matter, and its build time does.
            overrides.insert(format!("[profile.release.package.{name}]\nopt-level = 0\n"));
        }
        members.insert(name);
    }
    let (members, overrides) = (Vec::from_iter(members), String::from_iter(overrides));
    let manifest = format!("[workspace]\nresolver = \"3\"\nmembers = {members:?}\n{overrides}");
    files::update(&directory.join("Cargo.toml"), &manifest)?;
    process::fetch(&directory)?;

    let mut cargo = process::cargo(&directory);
    cargo.args(["build", "--offline", "--quiet", "--keep-going", "--target-dir=target"]);
    if profile == Profile::Release {
        cargo.arg("--release");
    }
    let built = process::output(cargo.env("CARGO_INCREMENTAL", "0"));
    built.map(drop).map_err(|error| format!("in {}: {error}", directory.display()).into())
}

/// Writes a program's package, and returns its name.
fn write(program: &Program, purpose: Purpose) -> Result<String> {
    let name = package(program, purpose);
    let directory = directory(program.side).join(&name);
    let manifest = format!(
        "[package]\nname = \"{name}\"\nedition = \"2024\"\n\
         [lib]\npath = \"lib.rs\"\ncrate-type = [\"cdylib\"]\n\
         [dependencies]\n{}\n{}\n",
        program.side.dependency(),
        program.dependencies.join("\n")
    );
    files::update(&directory.join("Cargo.toml"), &manifest)?;
    let prelude = files::join(&[&format!("prelude/{}.rs", purpose.name()), "prelude/export.rs"])?;
    let source = format!("#![allow(warnings)]\n{}\n{prelude}", program.source);
    files::update(&directory.join("lib.rs"), &source)?;
    Ok(name)
}
