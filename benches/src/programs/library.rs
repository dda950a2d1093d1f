//! A built lexer, loaded into this process.

use crate::support::error::Result;
use crate::texts::text::Text;
use std::cell::Cell;
use std::ops::Range;
use std::path::Path;

/// The code of an error, as in `prelude/timed.rs`.
pub const ERROR: u64 = 0xFFFF;

#[derive(PartialEq)]
pub struct Token {
    pub code: u64,
    pub span: Range<usize>,
    /// A hash, or 0 where the code says all.
    pub payload: u64,
}

/// A text followed by two zero bytes: flex needs both, and re2c one. flex also writes to the text as
/// it goes, and leaves it as it was.
pub struct Input(Vec<Cell<u8>>);

impl Input {
    pub fn all(text: &Text) -> Vec<Input> {
        let copy = |input: &String| Input(input.bytes().chain([0, 0]).map(Cell::new).collect());
        text.inputs.iter().map(copy).collect()
    }
}

type Report = extern "C" fn(usize, u64, usize, usize, u64);
/// `lex_text` in `prelude/export.rs` and `peers/driver.h`.
type Entry = unsafe extern "C" fn(*mut u8, usize, Report, usize) -> u64;

pub struct Library {
    entry: Entry,
}

impl Library {
    pub fn load(path: &Path) -> Result<Library> {
        if !path.exists() {
            return Err(format!("{} is not built", path.display()).into());
        }
        // SAFETY: the library was built from this package's sources, in which `lex_text` has the type
        // `Entry`. It is never unloaded, so the pointer stays valid.
        unsafe {
            let library = Box::leak(Box::new(libloading::Library::new(path)?));
            Ok(Library { entry: *library.get::<Entry>(b"lex_text")? })
        }
    }

    /// The digest, and the tokens if this library lists them.
    pub fn run(&self, input: &Input) -> (u64, Vec<Token>) {
        extern "C" fn report(tokens: usize, code: u64, start: usize, end: usize, payload: u64) {
            // SAFETY: this is the address given to `entry` below, and nothing else uses it meanwhile.
            let tokens = unsafe { &mut *(tokens as *mut Vec<Token>) };
            tokens.push(Token { code, span: start..end, payload });
        }
        let mut tokens = Vec::<Token>::new();
        let (text, length) = (input.0.as_ptr().cast_mut().cast(), input.0.len() - 2);
        // SAFETY: the text is UTF-8, is writable, and ends in the zeros that stop a C lexer. flex's
        // globals are safe because one thread runs every lexer.
        let digest = unsafe { (self.entry)(text, length, report, &raw mut tokens as usize) };
        (digest, tokens)
    }
}
