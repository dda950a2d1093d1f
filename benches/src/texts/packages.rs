//! Published packages, whose files are read and never built.

use crate::support::error::Result;
use crate::support::files::root;
use crate::support::process;
use std::env;
use std::path::PathBuf;

/// Where Cargo has unpacked `name@version`. `cargo info` downloads that one crate, where
/// `cargo metadata` would also download all that it depends on.
pub fn published(package: &str) -> Result<PathBuf> {
    if let Some(directory) = unpacked(package) {
        return Ok(directory);
    }
    process::output(process::cargo(root()).args(["info", package]))?;
    Ok(unpacked(package).ok_or(format!("`cargo info {package}` left no sources in CARGO_HOME"))?)
}

fn unpacked(package: &str) -> Option<PathBuf> {
    let home = env::var_os("CARGO_HOME").map(PathBuf::from);
    let home = home.or_else(|| Some(env::home_dir()?.join(".cargo")))?;
    let registries = home.join("registry/src").read_dir().ok()?.flatten();
    let mut found = registries.map(|registry| registry.path().join(package.replace('@', "-")));
    // Cargo writes this file last.
    found.find(|directory| directory.join(".cargo-ok").exists())
}
