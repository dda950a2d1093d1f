//! The inputs of one case.

use crate::support::error::Result;
use crate::support::files;
use std::path::Path;

/// Each input gets a lexer of its own.
pub struct Text {
    pub inputs: Vec<String>,
}

impl Text {
    /// Reads a file, or the files under a directory whose names have one of the endings. A file that
    /// is not UTF-8 is left out.
    pub fn read(path: &Path, endings: &[&str]) -> Result<Text> {
        let mut inputs = Vec::new();
        for file in files::walk(path)? {
            if endings.iter().any(|ending| file.to_string_lossy().ends_with(ending)) {
                inputs.extend(String::from_utf8(std::fs::read(file)?));
            }
        }
        if inputs.is_empty() {
            return Err(format!("no file under {} ends in {endings:?}", path.display()).into());
        }
        Ok(Text { inputs })
    }

    pub fn bytes(&self) -> usize {
        self.inputs.iter().map(String::len).sum()
    }

    pub fn lines(&self, keep: fn(&str) -> bool) -> Text {
        let lines = self.inputs.iter().flat_map(|input| input.lines());
        Text { inputs: lines.filter(|line| keep(line)).map(String::from).collect() }
    }
}

impl From<String> for Text {
    fn from(input: String) -> Text {
        Text { inputs: vec![input] }
    }
}

impl FromIterator<Text> for Text {
    fn from_iter<I: IntoIterator<Item = Text>>(texts: I) -> Text {
        Text { inputs: texts.into_iter().flat_map(|text| text.inputs).collect() }
    }
}
