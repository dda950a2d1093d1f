//! Real files, read from the published crates that carry them.

use crate::{Result, process, root};
use serde_json::Value;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

/// The inputs of one case. Each gets a lexer of its own.
pub struct Text {
    pub inputs: Vec<String>,
}

impl Text {
    pub fn bytes(&self) -> usize {
        self.inputs.iter().map(String::len).sum()
    }

    /// Runs a driver on every input, and adds up the digests.
    pub fn digest(&self, run: fn(&str) -> u64) -> u64 {
        let digests = self.inputs.iter().map(|input| run(black_box(input)));
        digests.fold(0, u64::wrapping_add)
    }

    fn lines(&self, keep: fn(&str) -> bool) -> Text {
        let lines = self.inputs.iter().flat_map(|input| input.lines());
        let inputs = lines.filter(|line| keep(line)).map(String::from).collect();
        Text { inputs }
    }
}

impl From<String> for Text {
    fn from(input: String) -> Text {
        let inputs = vec![input];
        Text { inputs }
    }
}

pub fn c() -> Result<Text> {
    read("libsqlite3-sys", "sqlite3/sqlite3.c", "c")
}

/// The lines of C that are code, and so are valid alone.
pub fn c_statements() -> Result<Text> {
    Ok(c()?.lines(|line| line.ends_with([';', '{', '}']) && !line.trim_start().starts_with("**")))
}

pub fn json(name: &str) -> Result<Text> {
    read("gjson", &format!("extra/parity/jsons/{name}.json"), "json")
}

pub fn json_lines(name: &str) -> Result<Text> {
    Ok(json(name)?.lines(|_| true))
}

pub fn rust() -> Result<Text> {
    read("syn", "src", "rs")
}

pub fn sql() -> Result<Text> {
    read("squawk-parser", "tests/data/regression_suite", "sql")
}

pub fn russian() -> Result<Text> {
    read("rust-stemmers", "test_data/voc_ru.txt", "txt")
}

/// Reads a file of a crate, or all files with the extension under one of its directories.
fn read(package: &str, path: &str, extension: &str) -> Result<Text> {
    let path = directory(package)?.join(path);
    let mut inputs = Vec::new();
    walk(&path, extension, &mut inputs).map_err(|error| format!("{}: {error}", path.display()))?;
    if inputs.is_empty() {
        return Err(format!("{} holds no .{extension} file", path.display()).into());
    }
    Ok(Text { inputs })
}

fn walk(path: &Path, extension: &str, inputs: &mut Vec<String>) -> std::io::Result<()> {
    if path.metadata()?.is_dir() {
        let entries = path.read_dir()?.map(|entry| Ok(entry?.path()));
        let mut paths = entries.collect::<std::io::Result<Vec<_>>>()?;
        paths.sort();
        for path in paths {
            walk(&path, extension, inputs)?;
        }
    } else if path.extension().is_some_and(|found| found == extension) {
        inputs.push(std::fs::read_to_string(path)?);
    }
    Ok(())
}

/// Where Cargo unpacked a direct dependency. The graph has two versions of syn, so the name alone
/// would not do.
fn directory(package: &str) -> Result<PathBuf> {
    let metadata = metadata()?;
    let graph = &metadata["resolve"];
    find(&graph["nodes"], "id", &graph["root"])
        .and_then(|root| find(&root["deps"], "name", &package.replace('-', "_").into()))
        .and_then(|dependency| find(&metadata["packages"], "id", &dependency["pkg"]))
        .and_then(|package| Path::new(package["manifest_path"].as_str()?).parent())
        .map(Path::to_path_buf)
        .ok_or_else(|| format!("`cargo metadata` does not list {package}").into())
}

fn find<'a>(list: &'a Value, key: &str, value: &Value) -> Option<&'a Value> {
    list.as_array()?.iter().find(|item| item[key] == *value)
}

fn metadata() -> Result<&'static Value> {
    static METADATA: OnceLock<Value> = OnceLock::new();
    if let Some(metadata) = METADATA.get() {
        return Ok(metadata);
    }
    let json = process::output(process::cargo(root()).args(["metadata", "--format-version=1"]))?;
    let metadata = serde_json::from_str(&json)?;
    Ok(METADATA.get_or_init(|| metadata))
}
