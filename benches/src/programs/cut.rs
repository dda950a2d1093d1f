//! Cuts a lexer for logos out of a published crate, and renames it for lexer-kit.

use crate::programs::program::{Program, Side, edit};
use crate::support::error::Result;
use crate::support::files;
use crate::texts::packages;

/// Stretches of one file of a crate.
pub struct Cut {
    /// As `name@version`.
    pub package: &'static str,
    pub file: &'static str,
    /// Each starts with its first text, and stops before its second, or at the end if that is empty.
    pub stretches: &'static [(&'static str, &'static str)],
    /// Replacements for both sides: what logos 0.16 needs, and derives of crates that aren't here.
    pub edits: &'static [(&'static str, &'static str)],
}

impl Cut {
    fn source(&self) -> Result<String> {
        let whole = files::read(packages::published(self.package)?.join(self.file))?;
        let absent = |text| format!("{} of {} has no `{text}`", self.file, self.package);
        let mut source = String::new();
        for &(first, next) in self.stretches {
            let rest = &whole[whole.find(first).ok_or_else(|| absent(first))?..];
            let end = if next.is_empty() { Some(rest.len()) } else { rest.find(next) };
            source += &rest[..end.ok_or_else(|| absent(next))?];
            source.push('\n');
        }
        edit(&source, self.edits)
    }
}

pub struct Published {
    pub name: &'static str,
    pub cuts: &'static [Cut],
    /// The files in `published/` that stand in for the rest of the crate, and define `run`.
    pub glue: &'static [&'static str],
    pub dependencies: &'static [&'static str],
}

impl Published {
    pub fn program(&self, side: Side) -> Result<Program> {
        let mut source = self.cuts.iter().map(Cut::source).collect::<Result<String>>()?;
        source += &files::read("drivers/kinds.rs")?;
        for glue in self.glue {
            source += &files::read(format!("published/{glue}.rs"))?;
        }
        if side == Side::Kit {
            // The three renames of `docs/porting.md`.
            source = source.replace("logos::", "lexer_kit::").replace("#[logos(", "#[lexer(");
            source = source.replace("Logos", "Lex");
        }
        Ok(Program { dependencies: self.dependencies, ..Program::new(side, self.name, source) })
    }
}
