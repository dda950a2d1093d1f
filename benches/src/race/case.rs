//! What is raced.

use crate::programs::c_peer::CPeer;
use crate::programs::library::Library;
use crate::programs::program::{Program, Purpose, Side};
use crate::programs::workspace;
use crate::support::error::Result;
use crate::texts::text::Text;

/// The rows of one table.
pub struct Group {
    pub title: &'static str,
    /// What the two columns of speeds are called.
    pub sides: [&'static str; 2],
    pub cases: Vec<Case>,
}

impl Group {
    pub fn new(
        title: &'static str,
        sides: [&'static str; 2],
        cases: impl IntoIterator<Item = Case>,
    ) -> Group {
        Group { title, sides, cases: cases.into_iter().collect() }
    }

    /// Adds the geometric mean and the worst of the ratios of the cases so far.
    pub fn with_mean(mut self) -> Group {
        self.cases.iter_mut().for_each(|case| case.is_in_mean = true);
        self
    }
}

pub struct Case {
    pub name: &'static str,
    pub label: &'static str,
    pub text: fn() -> Result<Text>,
    /// Ours, and the rival.
    pub lexers: Box<dyn Fn() -> Result<[Contender; 2]>>,
    pub tokens: Tokens,
    pub is_in_mean: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Tokens {
    /// The sides must agree on every kind, span and payload.
    Same,
    /// The sides have different rules, so each is checked only against its own list.
    Different,
}

impl Case {
    pub fn new<A: Into<Contender>, B: Into<Contender>>(
        name: &'static str,
        label: &'static str,
        text: fn() -> Result<Text>,
        lexers: impl Fn() -> Result<(A, B)> + 'static,
    ) -> Case {
        let lexers = Box::new(move || lexers().map(|(ours, rival)| [ours.into(), rival.into()]));
        Case { name, label, text, lexers, tokens: Tokens::Same, is_in_mean: false }
    }

    pub fn with_different_tokens(self) -> Case {
        Case { tokens: Tokens::Different, ..self }
    }

    /// One source, derived by each generator.
    pub fn against_logos(
        name: &'static str,
        label: &'static str,
        text: fn() -> Result<Text>,
        program: impl Fn(Side) -> Result<Program> + 'static,
    ) -> Case {
        Case::new(name, label, text, move || Ok((program(Side::Kit)?, program(Side::Logos)?)))
    }
}

pub fn names(groups: &[Group]) -> Vec<&'static str> {
    groups.iter().flat_map(|group| &group.cases).map(|case| case.name).collect()
}

pub enum Contender {
    Rust(Program),
    C(CPeer),
}

impl From<Program> for Contender {
    fn from(program: Program) -> Contender {
        Contender::Rust(program)
    }
}

impl From<CPeer> for Contender {
    fn from(peer: CPeer) -> Contender {
        Contender::C(peer)
    }
}

impl Contender {
    /// Builds the Rust ones together, so that Cargo can use every core.
    pub fn build_all<'a>(all: impl IntoIterator<Item = &'a Contender>) -> Result<()> {
        let mut programs = Vec::new();
        for contender in all {
            match contender {
                Contender::Rust(program) => programs.push(program),
                Contender::C(peer) => peer.build()?,
            }
        }
        workspace::build(&programs)
    }

    pub fn load(&self, purpose: Purpose) -> Result<Library> {
        Library::load(&match self {
            Contender::Rust(program) => workspace::library(program, purpose),
            Contender::C(peer) => peer.library(purpose),
        })
    }
}
