//! Published packages, whose files are read and never built.

use crate::support::error::Result;
use crate::support::files::{self, root};
use crate::support::process;
use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Where Cargo has unpacked `name@version`. `cargo info` downloads that one crate, where
/// `cargo metadata` would also download all that it depends on.
pub fn published(package: &str) -> Result<PathBuf> {
    if let Some(directory) = unpacked(package) {
        return Ok(directory);
    }
    process::output(process::cargo(root()).args(["info", package]))?;
    Ok(unpacked(package).ok_or(format!("`cargo info {package}` left no sources in CARGO_HOME"))?)
}

/// The files of an npm package, given as `name@version`.
pub fn npm(package: &str) -> Result<PathBuf> {
    let prefix = installed(package, |prefix| {
        let mut npm = Command::new("npm");
        npm.args(["install", "--ignore-scripts", "--no-audit", "--no-fund", package, "--prefix"])
            .arg(prefix);
        npm
    })?;
    Ok(prefix.join("node_modules").join(package.split('@').next().unwrap_or(package)))
}

/// The files of a conda-forge package, given as `name=version`, without those it depends on.
pub fn conda(package: &str) -> Result<PathBuf> {
    installed(package, |prefix| {
        let mut micromamba = Command::new("micromamba");
        micromamba
            .args([
                "create",
                "--yes",
                "--quiet",
                "--no-deps",
                "--channel",
                "conda-forge",
                package,
                "--prefix",
            ])
            .arg(prefix);
        micromamba
    })
}

/// Runs an installer for a directory under `target/texts`, unless it has succeeded before.
fn installed(package: &str, installer: impl Fn(&Path) -> Command) -> Result<PathBuf> {
    let prefix = root().join("target/texts").join(package.replace(['@', '='], "-"));
    let done = prefix.join(".installed");
    if !done.exists() {
        if prefix.exists() {
            std::fs::remove_dir_all(&prefix)?;
        }
        process::output(&mut installer(&prefix))?;
        files::update(&done, "")?;
    }
    Ok(prefix)
}

fn unpacked(package: &str) -> Option<PathBuf> {
    let home = env::var_os("CARGO_HOME").map(PathBuf::from);
    let home = home.or_else(|| Some(env::home_dir()?.join(".cargo")))?;
    let registries = home.join("registry/src").read_dir().ok()?.flatten();
    let mut found = registries.map(|registry| registry.path().join(package.replace('@', "-")));
    // Cargo writes this file last.
    found.find(|directory| directory.join(".cargo-ok").exists())
}
