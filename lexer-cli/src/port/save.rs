//! Writes the new files, and loses nothing that git doesn't have.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

use crate::console::{failure, failure_in};

pub struct Change {
    pub path: PathBuf,
    pub old: String,
    pub new: String,
}

/// Returns the folder with the copies of the files that were not committed, if there were any.
pub fn save(root: &Path, changes: &[Change], allow_dirty: bool) -> io::Result<Option<PathBuf>> {
    let dirty = uncommitted(root, changes);
    if !dirty.is_empty() && !allow_dirty {
        let list = String::from_iter(dirty.iter().map(|path| format!("\n  {}", path.display())));
        return Err(failure(format_args!(
            "these files have uncommitted changes; commit them, or pass `--allow-dirty`:{list}"
        )));
    }
    for Change { path, .. } in changes {
        fs::File::options().write(true).open(path).map_err(|error| failure_in(path, error))?;
    }
    let tracked = git(root, &["ls-files", "-z"], changes).unwrap_or_default();
    let tracked = BTreeSet::from_iter(tracked.split('\0').map(|path| root.join(path)));
    let mut copies = None;
    for change in
        changes.iter().filter(|it| dirty.contains(&&it.path) || !tracked.contains(&it.path))
    {
        let folder: &PathBuf = copies.get_or_insert_with(|| unused_folder(root));
        let copy = folder.join(inside(root, change));
        let written = fs::create_dir_all(copy.parent().unwrap_or(folder));
        written.and_then(|()| fs::write(&copy, &change.old)).map_err(|it| failure_in(&copy, it))?;
    }
    for Change { path, new, .. } in changes {
        fs::write(path, new).map_err(|error| failure_in(path, error))?;
    }
    Ok(copies)
}

pub fn inside<'c>(root: &Path, change: &'c Change) -> &'c Path {
    change.path.strip_prefix(root).unwrap_or(&change.path)
}

/// The files that are modified, staged or untracked. Each is asked about in its own folder, which
/// may be a submodule's.
fn uncommitted<'c>(root: &Path, changes: &'c [Change]) -> Vec<&'c PathBuf> {
    let is_dirty = |change: &&Change| {
        let folder = change.path.parent().unwrap_or(root);
        let arguments = ["status", "--porcelain", "--untracked-files=all"];
        git(folder, &arguments, std::slice::from_ref(change)).is_some_and(|it| !it.is_empty())
    };
    changes.iter().filter(is_dirty).map(|change| &change.path).collect()
}

/// `None` outside a repository, and where there is no git.
fn git(folder: &Path, arguments: &[&str], changes: &[Change]) -> Option<String> {
    let mut command = Command::new("git");
    command.current_dir(folder).args(["--literal-pathspecs", "--no-optional-locks"]);
    command.args(arguments).arg("--").args(changes.iter().map(|change| inside(folder, change)));
    let output = command.output().ok().filter(|output| output.status.success())?;
    Some(String::from_utf8_lossy(&output.stdout).into_owned())
}

fn unused_folder(root: &Path) -> PathBuf {
    let mut folders = (1..).map(|number| root.join(format!("target/before-port-{number}")));
    folders.find(|folder| !folder.exists()).unwrap_or_default()
}
