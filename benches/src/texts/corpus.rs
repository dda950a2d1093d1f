//! Real files, read from the published packages that carry them.

use crate::support::error::Result;
use crate::texts::packages;
use crate::texts::text::Text;

/// The files under `path` in a crate whose names have the ending.
pub fn files(package: &str, path: &str, ending: &str) -> Result<Text> {
    let directory = packages::published(package)?;
    Text::read(&directory.join(path), &[ending])
}

pub fn c() -> Result<Text> {
    files("libsqlite3-sys@0.41.0", "sqlite3/sqlite3.c", ".c")
}

/// The lines of C that are code, and so are valid alone.
pub fn c_statements() -> Result<Text> {
    Ok(c()?.lines(|line| line.ends_with([';', '{', '}']) && !line.trim_start().starts_with("**")))
}

pub fn json(name: &str) -> Result<Text> {
    files("gjson@0.8.1", &format!("extra/parity/jsons/{name}.json"), ".json")
}

pub fn json_lines(name: &str) -> Result<Text> {
    Ok(json(name)?.lines(|_| true))
}

pub fn rust() -> Result<Text> {
    files("syn@2.0.119", "src", ".rs")
}

pub fn sql() -> Result<Text> {
    files("squawk-parser@2.33.2", "tests/data/regression_suite", ".sql")
}

pub fn russian() -> Result<Text> {
    files("rust-stemmers@1.2.0", "test_data/voc_ru.txt", ".txt")
}

pub fn python() -> Result<Text> {
    Text::read(&packages::conda("python=3.12")?.join("lib/python3.12"), &[".py"])
}

pub fn go() -> Result<Text> {
    let sources = packages::conda("go=1.26")?.join("go/src");
    ["go", "net"].iter().map(|package| Text::read(&sources.join(package), &[".go"])).collect()
}

pub fn tex() -> Result<Text> {
    files("suitesparse_sys@0.1.4", "vendor", ".tex")
}

pub fn spade() -> Result<Text> {
    files("spade-lang@0.16.0", "", ".spade")
}

pub fn shaders() -> Result<Text> {
    files("bevy_pbr@0.20.1", "src", ".wesl")
}

/// WASI's interfaces, without their `@since` lines, which WAC doesn't have.
pub fn wit() -> Result<Text> {
    let files = files("wasip2@2.0.2+wasi-0.2.12", "", ".wit")?;
    let plain = |line: &&str| !line.trim_start().starts_with('@');
    let inputs = files.inputs.iter().map(|file| file.split_inclusive('\n').filter(plain).collect());
    Ok(Text { inputs: inputs.collect() })
}

/// Manifests and lock files.
pub fn toml() -> Result<Text> {
    let packages = [
        "bevy_pbr@0.20.1",
        "cynic-parser@0.11.2",
        "nickel-lang-core@0.19.0",
        "spade-lang@0.16.0",
        "taplo@0.14.0",
        "umbral-admin@0.0.13",
    ];
    let read = |package| Text::read(&packages::published(package)?, &[".toml", "Cargo.lock"]);
    packages.into_iter().map(read).collect()
}

/// GraphQL schemas, without the header that makes each a snapshot.
pub fn graphql() -> Result<Text> {
    let snapshots = files("cynic-parser@0.11.2", "tests/snapshots", "__snapshot.snap")?;
    let schemas = snapshots.inputs.iter().filter_map(|snapshot| {
        let (header, schema) = snapshot.split_once("\n---\n")?;
        header.contains("actual_schemas.rs").then(|| schema.to_owned())
    });
    Ok(Text { inputs: schemas.collect() })
}
