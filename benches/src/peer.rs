//! Lexers from re2c and flex. They are compiled when asked for and loaded into this process, so the
//! package builds without either.

use crate::check::Token;
use crate::corpus::Text;
use crate::{Result, process, root};
use libloading::Library;
use std::ffi::c_void;
use std::fs;
use std::path::Path;
use std::process::Command;

#[derive(Clone, Copy)]
pub struct Generator {
    name: &'static str,
    flag: &'static str,
    extension: &'static str,
}

impl Generator {
    pub const ALL: [Generator; 2] = [
        Generator { name: "re2c", flag: "-b", extension: "re" },
        Generator { name: "flex", flag: "-Cf", extension: "l" },
    ];

    pub fn name(self) -> &'static str {
        self.name
    }

    /// The versions and flags of the tools, or an error if one is missing.
    pub fn describe(self) -> Result<String> {
        let (version, gcc) = (process::version(self.name)?, process::version("gcc")?);
        Ok(format!("{version} with `{}`, and {gcc} with `-O2`.", self.flag))
    }
}

type Report = extern "C" fn(*mut c_void, u64, usize, usize);
/// `run` in `peers/driver.h`.
type Run = unsafe extern "C" fn(*mut u8, usize, Report, *mut c_void) -> u64;

pub struct Peer {
    timed: Loaded,
    listing: Loaded,
}

impl Peer {
    pub fn build(generator: Generator, grammar: &str) -> Result<Peer> {
        let Generator { name, flag, extension } = generator;
        let out = root().join(format!("target/peers/{name}-{grammar}"));
        fs::create_dir_all(&out)?;
        let read =
            |file: &str| fs::read_to_string(root().join(format!("peers/{file}.{extension}")));
        let source = fs::read_to_string(root().join(format!("grammars/{grammar}.rs")))?;
        let (kinds, literals) = translate(&source);
        // Both tools prefer the earlier rule, so keywords go before identifiers.
        let rules = read(name)?.replace("@RULES@", &(literals + &read(grammar)?));
        fs::write(out.join("kinds.h"), kinds)?;
        fs::write(out.join("rules"), rules)?;
        let arguments = [flag, "-o", "lexer.c", "rules"];
        process::output(Command::new(name).current_dir(&out).args(arguments))?;
        Ok(Peer { timed: Loaded::compile(&out, "TIMED")?, listing: Loaded::compile(&out, "LIST")? })
    }

    pub fn list(&self, input: &str) -> Vec<Token> {
        self.listing.run(&mut Terminated::new(input)).1
    }

    /// The code to time. The copy that ends in zeros is made here, outside it.
    pub fn runner(&self, text: &Text) -> impl FnMut() -> u64 {
        let mut inputs: Vec<_> = text.inputs.iter().map(|s| Terminated::new(s)).collect();
        move || {
            let digests = inputs.iter_mut().map(|input| self.timed.run(input).0);
            digests.fold(0, u64::wrapping_add)
        }
    }
}

/// A C `enum` of a grammar's variants, and a rule for each of its `#[token]`s. Both tools read a
/// quoted literal as Rust does.
fn translate(grammar: &str) -> (String, String) {
    let (mut kinds, mut rules) = (Vec::new(), String::new());
    let variants = grammar.lines().filter_map(|line| {
        let (attributes, kind) = line.strip_suffix(',')?.rsplit_once(")] ")?;
        Some((attributes.trim(), kind))
    });
    for (attributes, kind) in variants {
        kinds.push(kind);
        let literals = attributes.split(")] ");
        for literal in literals.filter_map(|attribute| attribute.strip_prefix("#[token(")) {
            rules += &format!("{literal} {{ TOKEN({kind}); }}\n");
        }
    }
    (format!("enum {{ {} }};\n", kinds.join(", ")), rules)
}

/// A text followed by two zero bytes: flex needs both, and re2c one.
struct Terminated(Vec<u8>);

impl Terminated {
    fn new(input: &str) -> Terminated {
        Terminated([input.as_bytes(), &[0, 0]].concat())
    }
}

struct Loaded {
    run: Run,
    _library: Library,
}

impl Loaded {
    fn compile(directory: &Path, define: &str) -> Result<Loaded> {
        let path = directory.join(format!("{define}.so"));
        let mut gcc = Command::new("gcc");
        // Hidden symbols are reached as directly as they would be in an executable.
        gcc.current_dir(directory)
            .args(["-O2", "-shared", "-fPIC", "-fvisibility=hidden", "lexer.c"])
            .args(["-D", define, "-I.", "-I"])
            .arg(root().join("peers"));
        process::output(gcc.arg("-o").arg(&path))?;
        // SAFETY: the library was just built from `peers/`. It has no initialisers, its `run` has
        // the type `Run`, and the pointer is kept no longer than the library.
        unsafe {
            let library = Library::new(&path)?;
            Ok(Loaded { run: *library.get::<Run>(b"run")?, _library: library })
        }
    }

    /// The digest, and the tokens if this library lists them.
    fn run(&self, input: &mut Terminated) -> (u64, Vec<Token>) {
        extern "C" fn report(tokens: *mut c_void, code: u64, start: usize, end: usize) {
            // SAFETY: this is the pointer given to `run` below, and nothing else uses it meanwhile.
            unsafe { &mut *tokens.cast::<Vec<Token>>() }.push((code, start..end));
        }
        let mut tokens = Vec::<Token>::new();
        let (text, length) = (input.0.as_mut_ptr(), input.0.len() - 2);
        // SAFETY: the text is writable and ends in the zeros that stop the lexer. flex's globals are
        // safe because the benchmark has one thread.
        let digest = unsafe { (self.run)(text, length, report, (&raw mut tokens).cast()) };
        (digest, tokens)
    }
}
