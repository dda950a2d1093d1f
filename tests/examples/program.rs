//! Finds and runs the examples.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::{env, fs};

use serde_json::Value;

/// What Cargo prints for `arguments`, as one JSON value a line.
fn cargo(arguments: &str) -> Vec<Value> {
    let run = Run::of(Command::new(env!("CARGO")).args(arguments.split(' ')), b"");
    assert_eq!(run.status, 0, "{}", run.stderr);
    run.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The folder of a package that this one depends on.
pub fn package(name: &str, version: &str) -> PathBuf {
    static METADATA: LazyLock<Vec<Value>> = LazyLock::new(|| cargo("metadata --format-version=1"));
    let mut packages = METADATA[0]["packages"].as_array().unwrap().iter();
    let found = packages.find(|package| package["name"] == name && package["version"] == version);
    Path::new(found.unwrap()["manifest_path"].as_str().unwrap()).with_file_name("")
}

/// An example, with its three streams piped.
pub fn example(name: &str) -> Command {
    let mut command = Command::new(already_built(name).unwrap_or_else(|| build(name)));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// `cargo test` builds the examples beside the tests, but `cargo test --test …` leaves them as they
/// were. The dep-info file says whether one is newer than all its sources.
fn already_built(name: &str) -> Option<PathBuf> {
    let modified = |path: &Path| path.metadata().and_then(|file| file.modified()).ok();
    let stem = env::current_exe().ok()?.ancestors().nth(2)?.join("examples").join(name);
    let program = stem.with_extension(env::consts::EXE_EXTENSION);
    let built = modified(&program)?;
    let info = fs::read_to_string(stem.with_extension("d")).ok()?;
    let mut sources = info.split_once(": ")?.1.split_whitespace();
    sources.all(|source| modified(source.as_ref()).is_some_and(|at| at <= built)).then_some(program)
}

fn build(name: &str) -> PathBuf {
    static MESSAGES: LazyLock<Vec<Value>> =
        LazyLock::new(|| cargo("build --examples --message-format=json"));
    let mut named = MESSAGES.iter().filter(|message| message["target"]["name"] == name);
    named.find_map(|message| message["executable"].as_str()).unwrap().into()
}

#[derive(Debug, PartialEq)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn of(command: &mut Command, input: &[u8]) -> Self {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            // The program may stop before it has read everything.
            scope.spawn(move || stdin.write_all(input).ok());
            child.wait_with_output().unwrap()
        });
        Self {
            status: output.status.code().expect("no signal should end the program"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// The output of a run that must have gone well.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!((self.status, self.stderr.as_str()), (0, ""));
        self.stdout
    }

    /// The messages of a run that must have exited with `status`.
    #[track_caller]
    pub fn failure(self, status: i32) -> String {
        assert_eq!(self.status, status, "{}", self.stderr);
        self.stderr
    }
}

/// Runs `tokenize` on standard input.
pub fn piped(language: &str, input: impl AsRef<[u8]>) -> Run {
    Run::of(example("tokenize").args(["--language", language]), input.as_ref())
}

/// The place, kind and text on each line of `tokenize`'s output.
pub fn fields(output: &str) -> impl Iterator<Item = [&str; 3]> {
    output.lines().map(|line| line.split('\t').collect::<Vec<_>>().try_into().unwrap())
}
