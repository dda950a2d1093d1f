//! `lexer-kit port`

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use anstyle::Style;
use clap::{Args, ValueHint};
use similar::TextDiff;

use super::manifest::{self, Dependency, Origin, Workspace};
use super::project::{self, Package, relative};
use super::reached::reached;
use super::save::{Change, inside, save};
use super::sources::{self, Note, Outcome};
use crate::console::{BOLD, CYAN, Console, GREEN, RED, Verdict, failure_in};
use crate::text::escape::{counted, printable};

#[derive(Args)]
pub struct Port {
    /// The folder of a crate or a workspace
    #[arg(value_name = "DIR", default_value = ".", value_hint = ValueHint::DirPath)]
    folder: PathBuf,
    /// Print the changes as a diff, and write nothing
    #[arg(long)]
    dry_run: bool,
    /// Depend on the lexer-kit in this folder, not on this command's version
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    path: Option<PathBuf>,
    /// Also rewrite files that have uncommitted changes
    #[arg(long, visible_alias = "force")]
    allow_dirty: bool,
}

impl Port {
    pub(crate) fn run(&self, console: &mut Console<'_>) -> io::Result<Verdict> {
        let (packages, unread) = project::packages(&self.folder)?;
        unread.iter().for_each(|error| console.say(format_args!("passing over {error}")));
        let Outcome { changes, mut notes } = self.plan(&packages)?;
        if changes.is_empty() {
            console.say(format_args!("nothing in {} depends on logos", self.folder.display()));
            return Ok(Verdict::Clean);
        }
        if self.dry_run {
            changes.iter().try_for_each(|change| print_diff(&self.folder, change, console))?;
        } else {
            let copies = save(&self.folder, &changes, self.allow_dirty)?;
            for change in &changes {
                writeln!(console.output, "ported {}", printable(&change.path.to_string_lossy()))?;
            }
            if let Some(folder) = copies {
                console.say(format_args!(
                    "the files that git lacks are copied to {}",
                    folder.display()
                ));
            }
        }
        console.output.flush()?;
        notes.sort();
        notes.dedup();
        for Note { path, line, message } in &notes {
            console.say(format_args!("{}:{line}: {message}", path.display()));
        }
        if !notes.is_empty() {
            console.say(format_args!("{} to look at by hand", counted(notes.len(), "place")));
        }
        Ok(Verdict::Clean)
    }

    fn plan(&self, packages: &[Package]) -> io::Result<Outcome> {
        let root = self.folder.canonicalize()?;
        let (mut outcome, mut manifests, mut dependencies) =
            (Outcome::default(), Vec::new(), Vec::new());
        for package in packages {
            let Package { manifest: path, text, document, .. } = package;
            let above = package.workspace();
            let workspace = above.as_ref().map(|above| Workspace {
                manifest: &above.document,
                is_ported_too: above.manifest.starts_with(&root),
            });
            let rewritten = manifest::rewrite(
                text,
                document.clone(),
                &self.origin(package)?,
                workspace.as_ref(),
            );
            let rewritten = rewritten.map_err(|cause| failure_in(path, cause))?;
            for (sought, message) in rewritten.notes {
                outcome.note(
                    path,
                    &rewritten.text,
                    rewritten.text.find(&sought).unwrap_or(0),
                    message,
                );
            }
            if rewritten.text != *text {
                manifests.push(Change {
                    path: path.clone(),
                    old: text.clone(),
                    new: rewritten.text,
                });
            }
            dependencies.push(rewritten.dependency);
        }
        // A package with no dependency of its own may reach logos through one that has.
        let Some(version) = dependencies.iter().flatten().map(|it| it.version).max() else {
            return Ok(outcome);
        };
        let indirect = Dependency { names: BTreeSet::new(), version };
        let mut packages = Vec::from_iter(packages.iter().zip(&dependencies));
        // The first package to change a shared file keeps it, so those that name logos go first.
        packages.sort_by_key(|(_, dependency)| dependency.is_none());
        for (package, dependency) in packages {
            let within = self.reached_within(&root, package, &mut outcome);
            let dependency = dependency.as_ref().unwrap_or(&indirect);
            sources::port(&package.files, &within, dependency, &mut outcome);
        }
        // Written last, so that a run that was cut short can be repeated.
        outcome.changes.extend(manifests);
        Ok(outcome)
    }

    /// The files in the folder that a package reaches. Those outside it get a note.
    fn reached_within(
        &self,
        root: &Path,
        package: &Package,
        outcome: &mut Outcome,
    ) -> Vec<PathBuf> {
        let mut within = Vec::new();
        for file in reached(&package.files, &package.links) {
            if let Ok(path) = file.strip_prefix(root) {
                within.push(self.folder.join(path));
                continue;
            }
            let text = fs::read_to_string(&file).unwrap_or_default();
            if let Some(at) = text.find("logos").or(text.find("Logos")) {
                let message = "this file lies outside the folder, and is left as it is";
                outcome.note(&file, &text, at, message);
            }
        }
        within
    }

    fn origin(&self, package: &Package) -> io::Result<Origin> {
        let Some(path) = &self.path else { return Ok(Origin::Registry) };
        let found = Package::read(path.join("Cargo.toml"))?;
        if found.document.get("package").and_then(|it| it.get("name")?.as_str())
            != Some("lexer-kit")
        {
            return Err(failure_in(
                path,
                "`--path` should be the folder of the package `lexer-kit`",
            ));
        }
        let way = match path.is_absolute() {
            true => path.clone(),
            false => relative(&package.folder().canonicalize()?, &path.canonicalize()?),
        };
        Ok(Origin::Path(way.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")))
    }
}

fn print_diff(root: &Path, change: &Change, console: &mut Console<'_>) -> io::Result<()> {
    let name = inside(root, change).to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    let diff = TextDiff::from_lines(&change.old, &change.new);
    let diff = diff.unified_diff().header(&format!("a/{name}"), &format!("b/{name}")).to_string();
    for (index, line) in printable(&diff).split_terminator('\n').enumerate() {
        let style = console.style(match line.chars().next() {
            _ if index < 2 => BOLD,
            Some('+') => GREEN,
            Some('-') => RED,
            Some('@') => CYAN,
            _ => Style::new(),
        });
        writeln!(console.output, "{style}{line}{style:#}")?;
    }
    Ok(())
}
