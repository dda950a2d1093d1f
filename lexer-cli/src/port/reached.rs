//! The source that a package reaches by `#[path]`, `include!` or a symbolic link.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use crate::rust::trees::{self, Tree, starts_with, walk};

/// Canonical paths, of files that are not among `files` under that name and extension.
pub fn reached(files: &[PathBuf], links: &[PathBuf]) -> BTreeSet<PathBuf> {
    let is_rust = |path: &&PathBuf| path.extension().is_some_and(|it| it == "rs");
    let canonical = |path: &PathBuf| path.canonicalize().ok();
    let own = BTreeSet::from_iter(files.iter().filter(is_rust).filter_map(canonical));
    let mut pending = Vec::from_iter(links.iter().filter(is_rust).cloned());
    pending.extend(own.iter().flat_map(|file| named_in(file)));
    let mut found = BTreeSet::new();
    while let Some(path) = pending.pop() {
        let Some(file) = canonical(&path).filter(|file| file.is_file()) else { continue };
        if !own.contains(&file) && found.insert(file) {
            pending.extend(named_in(&path));
        }
    }
    found
}

/// Where the files that this one names may be.
fn named_in(file: &Path) -> Vec<PathBuf> {
    let text = fs::read_to_string(file).unwrap_or_default();
    let trees = trees::parse(&text).unwrap_or_default();
    let string = |tree: Option<&Tree>| match tree?.literal()? {
        syn::Lit::Str(path) => Some(path.value()),
        _ => None,
    };
    let mut names = Vec::new();
    walk(&trees, &mut |list, at| match &list[at..] {
        [hash, attribute, ..] if hash.is("#") => walk(&attribute.children, &mut |list, at| {
            if starts_with(&list[at..], &["path", "="]) {
                names.extend(string(list.get(at + 2)));
            }
        }),
        [word, bang, arguments, ..] if word.is("include") && bang.is("!") => {
            names.extend(string(arguments.children.first()));
        }
        [word, name, end, ..] if word.is("mod") && end.is(";") => {
            let stem = file.file_stem().unwrap_or_default().to_string_lossy();
            for place in [name.text.clone(), format!("{stem}/{}", name.text)] {
                names.extend([format!("{place}.rs"), format!("{place}/mod.rs")]);
            }
        }
        _ => {}
    });
    names.iter().map(|name| file.with_file_name("").join(name)).collect()
}
