//! The packages in a folder, and their files.

use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use toml_edit::DocumentMut;
use walkdir::{DirEntry, WalkDir};

use crate::console::failure_in;

pub struct Package {
    pub manifest: PathBuf,
    pub text: String,
    pub document: DocumentMut,
    /// Those under its folder that belong to no package further down.
    pub files: Vec<PathBuf>,
    /// The symbolic links among them, which `files` lacks.
    pub links: Vec<PathBuf>,
}

impl Package {
    pub fn read(manifest: PathBuf) -> io::Result<Self> {
        let text = fs::read_to_string(&manifest).map_err(|error| failure_in(&manifest, error))?;
        let document = text.trim_start_matches('\u{FEFF}').parse();
        let document = document.map_err(|error| failure_in(&manifest, error))?;
        Ok(Self { manifest, text, document, files: Vec::new(), links: Vec::new() })
    }

    pub fn folder(&self) -> &Path {
        self.manifest.parent().unwrap_or(Path::new(""))
    }

    /// The root of its workspace, which may lie above the folder that is being ported.
    pub fn workspace(&self) -> Option<Self> {
        let folder = self.folder().canonicalize().ok()?;
        let named = self.document.get("package").and_then(|it| it.get("workspace")?.as_str());
        let folder = folder.join(named.unwrap_or_default()).canonicalize().ok()?;
        let mut packages =
            folder.ancestors().filter_map(|it| Self::read(it.join("Cargo.toml")).ok());
        packages.find(|package| package.document.contains_key("workspace"))
    }
}

/// Parents come before their children. A manifest further down that can't be read, such as a
/// template's, is returned as its error.
pub fn packages(root: &Path) -> io::Result<(Vec<Package>, Vec<io::Error>)> {
    fs::read_dir(root).map_err(|error| failure_in(root, error))?;
    let (mut packages, mut unread) = (Vec::<Package>::new(), Vec::new());
    let walk = WalkDir::new(root).sort_by_file_name().into_iter();
    let mut walk = walk.filter_entry(|entry| entry.depth() == 0 || !is_foreign(entry));
    while let Some(entry) = walk.next() {
        let entry = entry.map_err(io::Error::other)?;
        let manifest = entry.path().join("Cargo.toml");
        if manifest.is_file() && (entry.depth() == 0 || entry.file_type().is_dir()) {
            match Package::read(manifest) {
                Ok(package) => packages.push(package),
                Err(error) if entry.depth() == 0 => return Err(error),
                Err(error) => {
                    unread.push(error);
                    walk.skip_current_dir();
                }
            }
        } else if let Some(owner) =
            packages.iter_mut().rfind(|it| entry.path().starts_with(it.folder()))
        {
            if entry.file_type().is_file() {
                owner.files.push(entry.into_path());
            } else if entry.path_is_symlink() {
                owner.links.push(entry.into_path());
            }
        }
    }
    if packages.is_empty() {
        return Err(failure_in(root, "no `Cargo.toml` here or below; name the folder of a crate"));
    }
    Ok((packages, unread))
}

/// Hidden folders, build output and vendored crates.
fn is_foreign(entry: &DirEntry) -> bool {
    let (name, path) = (entry.file_name().to_string_lossy(), entry.path());
    entry.file_type().is_dir()
        && (name.starts_with('.')
            || name == "node_modules"
            || name == "target" && path.with_file_name("Cargo.toml").exists()
            || ["CACHEDIR.TAG", ".cargo-checksum.json"].iter().any(|mark| path.join(mark).exists()))
}

/// The way from one canonical path to another, or the second if they share only their root.
pub fn relative(from: &Path, to: &Path) -> PathBuf {
    let shared = Vec::from_iter(from.components().zip(to.components()).take_while(|(a, b)| a == b));
    if !shared.iter().any(|(part, _)| matches!(part, Component::Normal(_))) {
        return to.to_owned();
    }
    let up = from.components().skip(shared.len()).map(|_| Component::ParentDir);
    up.chain(to.components().skip(shared.len())).collect()
}
