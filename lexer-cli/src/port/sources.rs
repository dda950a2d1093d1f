//! Ports the files of one package.

use std::fs;
use std::path::{Path, PathBuf};

use super::edits::Edits;
use super::iteration::Declarations;
use super::manifest::{Dependency, Version};
use super::pieces::{self, Piece};
use super::save::Change;
use super::survey::Survey;
use super::{derives, paths};
use crate::rust::cfg::Configuration;
use crate::rust::enums;
use crate::rust::trees;
use crate::text::place::Place;

/// A later run finds no dependency on logos, and so does nothing.
const LEFT: &str = "to port it too, undo this run, mend the file and run again";

/// What is left for a person to do, at a line of the ported file.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Note {
    pub path: PathBuf,
    pub line: usize,
    pub message: String,
}

#[derive(Default)]
pub struct Outcome {
    pub changes: Vec<Change>,
    pub notes: Vec<Note>,
}

impl Outcome {
    pub fn note(&mut self, path: &Path, text: &str, at: usize, message: impl Into<String>) {
        let at = (0..=at).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
        let line = Place::of(text, at).line;
        self.notes.push(Note { path: path.to_owned(), line, message: message.into() });
    }
}

/// `reached` are Rust, whatever their names.
pub fn port(
    files: &[PathBuf],
    reached: &[PathBuf],
    dependency: &Dependency,
    outcome: &mut Outcome,
) {
    let named = files.iter().filter_map(|path| Some((path, path.extension()?.to_str()?)));
    let all = named.chain(reached.iter().map(|path| (path, "rs")));
    let texts =
        Vec::from_iter(all.filter_map(|(path, kind)| Some((path, read(path, kind, outcome)?))));
    let mut parsed = Vec::new();
    for (path, text) in &texts {
        match path.extension().is_some_and(|it| it == "md") {
            true => parsed.push((path, text, pieces::of_markdown(text))),
            false => match pieces::of_rust(text) {
                Ok(pieces) => parsed.push((path, text, pieces)),
                Err(_) if !text.to_lowercase().contains("logos") => {}
                Err(flaw) => {
                    let message = format!("this file is left as it is: {}; {LEFT}", flaw.message);
                    outcome.note(path, text, flaw.range.start, message);
                }
            },
        }
    }
    let all: Vec<&Piece<'_>> = parsed.iter().flat_map(|(.., pieces)| pieces).collect();
    let survey = Survey::new(&all, dependency);
    let declarations = (survey.version == Version::V12).then(|| Declarations::new(&all, &survey));
    for (path, text, pieces) in &parsed {
        // Two packages can share a file.
        if outcome.changes.iter().any(|change| change.path == ***path) {
            continue;
        }
        let mut edits = Edits::default();
        for piece in pieces {
            let mut own = Edits::default();
            paths::rewrite(piece, &survey, &mut own);
            derives::rewrite(piece, &survey, &mut own);
            declarations.iter().for_each(|known| known.rewrite(piece, &survey, &mut own));
            edits.absorb(piece.base, own);
        }
        let new = edits.apply(text);
        for (at, message) in edits.notes {
            outcome.note(path, &new, at, message);
        }
        if new != **text {
            check(path, &new, outcome);
            outcome.changes.push(Change { path: path.to_path_buf(), old: text.to_string(), new });
        }
    }
}

/// The text of a file that can be rewritten. Any other source that names logos gets a note.
fn read(path: &Path, extension: &str, outcome: &mut Outcome) -> Option<String> {
    let is_history = path.file_stem()?.to_string_lossy().to_lowercase().starts_with("change");
    if !["rs", "md", "lalrpop", "rustpeg"].contains(&extension) || extension == "md" && is_history {
        return None;
    }
    let bytes = match fs::read(path) {
        Ok(bytes) => bytes,
        Err(error) => {
            outcome.note(path, "", 0, format!("this file can't be read: {error}"));
            return None;
        }
    };
    let (text, message) = match String::from_utf8(bytes) {
        Ok(text) if matches!(extension, "rs" | "md") => return Some(text),
        Ok(text) => (text, "this is no Rust file, so write `lexer_kit` for `logos` by hand".into()),
        // Without its zeros, UTF-16 can be searched too.
        Err(error) => (
            encoding_rs::WINDOWS_1252.decode(error.as_bytes()).0.replace('\0', ""),
            format!("this file is left as it is, since it is not UTF-8; {LEFT}"),
        ),
    };
    if let Some(at) = text.find("logos::") {
        outcome.note(path, &text, at, message);
    }
    None
}

/// Notes the derive's errors and warnings for a ported file's enums.
fn check(path: &Path, text: &str, outcome: &mut Outcome) {
    let Ok(trees) = trees::parse(text) else { return };
    for item in enums::find(&trees).iter().filter(|item| !item.is_template()) {
        let Some(derive) = item.derive() else { continue };
        let mut configuration = Configuration::for_file(path);
        configuration.set("feature=default");
        derive.conditions.iter().for_each(|condition| configuration.assume(condition));
        let Ok(input) = configuration.apply(item) else { continue };
        for diagnostic in lexer_codegen::report(&input).diagnostics {
            let at = diagnostic.span.byte_range().start;
            outcome.note(path, text, at, diagnostic.message.replace("\nhelp: ", "; "));
        }
    }
}
