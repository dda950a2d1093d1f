//! A lexer in Rust, as source.

use crate::support::error::Result;
use crate::support::files;

/// Which generator a program depends on.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Kit,
    Logos,
    /// None: the lexer is another crate's.
    Other,
}

impl Side {
    pub fn name(self) -> &'static str {
        match self {
            Side::Kit => "kit",
            Side::Logos => "logos",
            Side::Other => "other",
        }
    }

    /// A line for a manifest.
    pub fn dependency(self) -> String {
        match self {
            Side::Kit => format!("lexer-kit = {{ path = {:?} }}", files::repository()),
            Side::Logos => r#"logos = "=0.16.2""#.into(),
            Side::Other => String::new(),
        }
    }

    /// Defines `grammar!`, in which our own grammars are written once for both generators.
    pub fn prelude(self) -> Result<String> {
        files::read(format!("prelude/{}.rs", self.name()))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Profile {
    Debug,
    Release,
}

impl Profile {
    pub fn name(self) -> &'static str {
        match self {
            Profile::Debug => "debug",
            Profile::Release => "release",
        }
    }
}

/// Each lexer is built twice, so that the timed loop has no code for the check.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// Returns a digest of the tokens.
    Timed,
    /// Reports each token too.
    Listed,
}

impl Purpose {
    pub fn name(self) -> &'static str {
        match self {
            Purpose::Timed => "timed",
            Purpose::Listed => "listed",
        }
    }
}

pub struct Program {
    /// Programs of one side that share a name are the same.
    pub name: String,
    pub side: Side,
    pub profile: Profile,
    /// Lines for the manifest, besides the generator.
    pub dependencies: &'static [&'static str],
    /// Defines `run(&str) -> u64`, which passes each token to `fold`.
    pub source: String,
}

impl Program {
    pub fn new(side: Side, name: &str, source: String) -> Program {
        Program { name: name.into(), side, profile: Profile::Release, dependencies: &[], source }
    }

    /// A grammar from `grammars/` with a driver from `drivers/`.
    pub fn own(side: Side, grammar: &str, driver: &str) -> Result<Program> {
        let name = format!("{grammar}-{driver}").replace('/', "-");
        Ok(Program::new(side, &name, side.prelude()? + &source(grammar, driver)?))
    }

    /// A loop from `peers/` over another crate's lexer.
    pub fn peer(name: &str, dependencies: &'static [&'static str]) -> Result<Program> {
        let source = files::read(format!("peers/{name}.rs"))?;
        Ok(Program { dependencies, ..Program::new(Side::Other, name, source) })
    }

    /// A copy with another name and an edited source.
    pub fn edited(&self, name: &str, edits: &[(&str, &str)]) -> Result<Program> {
        Ok(Program { name: name.into(), source: edit(&self.source, edits)?, ..*self })
    }
}

/// Replaces each first text by the second. An edit that finds nothing to change is an error.
pub fn edit(source: &str, edits: &[(&str, &str)]) -> Result<String> {
    edits.iter().try_fold(source.into(), |source: String, (old, new)| {
        source.find(old).ok_or_else(|| format!("the source has no `{old}` to replace"))?;
        Ok(source.replace(old, new))
    })
}

/// The text of a grammar from `grammars/`, and of a driver from `drivers/`.
pub fn source(grammar: &str, driver: &str) -> Result<String> {
    files::join(&[&format!("grammars/{grammar}.rs"), &format!("drivers/{driver}.rs")])
}
