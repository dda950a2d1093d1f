//! Builds programs as libraries, in workspaces under `target/programs`.
//!
//! Each generator and each peer has its own, so that none changes the features of another's
//! dependencies, which would rebuild them.

use crate::programs::program::{Profile, Program, Purpose, Side};
use crate::support::error::Result;
use crate::support::files::{self, root};
use crate::support::process;
use std::collections::{BTreeMap, BTreeSet};
use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::{Path, PathBuf};

fn directory(program: &Program) -> PathBuf {
    let peer = program.dependencies.first().filter(|_| program.side == Side::Other);
    let peer = peer.and_then(|line| line.split([' ', '_', '-']).next());
    root().join("target/programs").join(peer.unwrap_or(program.side.name()))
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
    directory(program).join("target").join(profile(program, purpose).name()).join(file)
}

pub fn build(programs: &[&Program]) -> Result<()> {
    let mut batches = BTreeMap::<_, Vec<_>>::new();
    for &program in programs {
        for purpose in [Purpose::Timed, Purpose::Listed] {
            let key = (directory(program), profile(program, purpose));
            batches.entry(key).or_default().push((program, purpose));
        }
    }
    batches
        .iter()
        .try_for_each(|((directory, profile), batch)| build_batch(directory, *profile, batch))
}

fn build_batch(directory: &Path, profile: Profile, batch: &[(&Program, Purpose)]) -> Result<()> {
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
    process::fetch(directory)?;

    let mut cargo = process::cargo(directory);
    cargo.args(["build", "--offline", "--quiet", "--keep-going", "--target-dir=target"]);
    if profile == Profile::Release {
        cargo.arg("--release");
    }
    let built = process::output(cargo.env("CARGO_INCREMENTAL", "0"));
    built.map(drop).map_err(|error| format!("in {}: {error}", directory.display()).into())
}

pub const WASM: &str = "wasm32-unknown-unknown";

#[derive(Clone, Copy)]
pub enum Simd {
    With,
    Without,
}

/// Builds the program that [`build`] last built as a WebAssembly module, and says where that is.
pub fn build_wasm(program: &Program, simd: Simd) -> Result<PathBuf> {
    let (directory, name) = (directory(program), package(program, Purpose::Timed));
    let (target, flags) = match simd {
        Simd::With => ("target/simd128", "-C target-feature=+simd128"),
        Simd::Without => ("target/scalar", ""),
    };
    let mut cargo = process::cargo(&directory);
    cargo.args(["build", "--offline", "--quiet", "--release", "--package", &name]);
    process::output(
        cargo.args(["--target", WASM, "--target-dir", target]).env("RUSTFLAGS", flags),
    )?;
    Ok(directory.join(format!("{target}/{WASM}/release/{name}.wasm")))
}

/// Writes a program's package, and returns its name.
fn write(program: &Program, purpose: Purpose) -> Result<String> {
    let name = package(program, purpose);
    let directory = directory(program).join(&name);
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
