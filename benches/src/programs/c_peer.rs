//! Lexers from re2c and flex, compiled by gcc into libraries.

use crate::programs::program::Purpose;
use crate::support::error::Result;
use crate::support::files::{self, root};
use crate::support::process;
use std::path::PathBuf;
use std::process::Command;

#[derive(Clone, Copy)]
pub struct Generator {
    pub name: &'static str,
    flag: &'static str,
    extension: &'static str,
    /// What goes before and after a word to match it in any case.
    any_case: [&'static str; 2],
}

pub const RE2C: Generator =
    Generator { name: "re2c", flag: "-b", extension: "re", any_case: ["'", "'"] };
pub const FLEX: Generator =
    Generator { name: "flex", flag: "-Cf", extension: "l", any_case: ["(?i:", ")"] };

impl Generator {
    /// The versions and flags of the tools, or an error if one is missing.
    pub fn describe(self) -> Result<String> {
        let (version, gcc) = (process::version(self.name)?, process::version("gcc")?);
        Ok(format!("{version} with `{}`, and {gcc} with `-O2`.", self.flag))
    }
}

pub struct CPeer {
    pub generator: Generator,
    /// The name of the files in `grammars/` and `peers/`.
    pub grammar: &'static str,
}

impl CPeer {
    fn directory(&self) -> PathBuf {
        root().join(format!("target/peers/{}-{}", self.generator.name, self.grammar))
    }

    pub fn library(&self, purpose: Purpose) -> PathBuf {
        self.directory().join(format!("{}.so", purpose.name()))
    }

    pub fn build(&self) -> Result<()> {
        let Generator { name, flag, extension, any_case } = self.generator;
        let directory = self.directory();
        let read = |file: &str| files::read(format!("peers/{file}.{extension}"));
        let (kinds, literals) =
            translate(&files::read(format!("grammars/{}.rs", self.grammar))?, any_case);
        // Both tools prefer the earlier rule, so keywords go before identifiers.
        let rules = read(name)?.replace("@RULES@", &(literals + &read(self.grammar)?));
        files::update(&directory.join("kinds.h"), &kinds)?;
        files::update(&directory.join("rules"), &rules)?;
        let arguments = [flag, "-o", "lexer.c", "rules"];
        process::output(Command::new(name).current_dir(&directory).args(arguments))?;
        for (purpose, flags) in [(Purpose::Timed, &["-O2"][..]), (Purpose::Listed, &["-DLIST"])] {
            let mut gcc = Command::new("gcc");
            // Hidden symbols are reached as directly as they would be in an executable.
            gcc.current_dir(&directory)
                .args(flags)
                .args(["-shared", "-fPIC", "-fvisibility=hidden", "lexer.c", "-I.", "-I"])
                .arg(root().join("peers"));
            process::output(gcc.arg("-o").arg(self.library(purpose)))?;
        }
        Ok(())
    }
}

/// A C `enum` of a grammar's variants, and a rule for each of its `#[token]`s. Both tools read a
/// quoted literal as Rust does.
fn translate(grammar: &str, [open, close]: [&str; 2]) -> (String, String) {
    let (mut kinds, mut rules) = (Vec::new(), String::new());
    let variants = grammar.lines().filter_map(|line| {
        let (attributes, kind) = line.strip_suffix(',')?.rsplit_once(")] ")?;
        Some((attributes.trim(), kind))
    });
    for (attributes, kind) in variants {
        kinds.push(kind);
        let literals = attributes.split(")] ");
        for literal in literals.filter_map(|attribute| attribute.strip_prefix("#[token(")) {
            let literal = match literal.strip_suffix(", ignore(case)") {
                Some(word) => format!("{open}{}{close}", word.trim_matches('"')),
                None => literal.into(),
            };
            rules += &format!("{literal} {{ TOKEN({kind}); }}\n");
        }
    }
    (format!("enum {{ {} }};\n", kinds.join(", ")), rules)
}
