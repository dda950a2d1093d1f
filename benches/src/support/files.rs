//! Files, with errors that name them.

use crate::support::error::Result;
use std::fs;
use std::path::{Path, PathBuf};

/// The directory of this package.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The directory of lexer-kit.
pub fn repository() -> &'static Path {
    root().parent().expect("`benches` is in the repository")
}

/// Reads a file. A relative path starts at this package.
pub fn read(path: impl AsRef<Path>) -> Result<String> {
    let path = root().join(path);
    fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()).into())
}

/// Reads files of this package into one text.
pub fn join(paths: &[&str]) -> Result<String> {
    paths.iter().map(read).collect()
}

/// Writes a file unless it has this content already, so that Cargo finds it fresh.
pub fn update(path: &Path, content: &str) -> Result<()> {
    if fs::read(path).is_ok_and(|old| old == content.as_bytes()) {
        return Ok(());
    }
    let written = path.parent().map_or(Ok(()), fs::create_dir_all);
    let written = written.and_then(|()| fs::write(path, content));
    written.map_err(|error| format!("{}: {error}", path.display()).into())
}

/// A file, or all files under a directory, in the order of their names.
pub fn walk(path: &Path) -> Result<Vec<PathBuf>> {
    if path.is_file() {
        return Ok(vec![path.into()]);
    }
    let entries = path.read_dir().map_err(|error| format!("{}: {error}", path.display()))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths.iter().map(|path| walk(path)).collect::<Result<Vec<_>>>()?.concat())
}
