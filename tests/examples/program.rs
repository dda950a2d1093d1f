//! Finds and runs the examples.

use std::io::Write;
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use serde_json::Value;

/// What Cargo prints for `arguments`, as one JSON value a line.
pub fn cargo(arguments: &str) -> Vec<Value> {
    let run = Run::of(Command::new(env!("CARGO")).args(arguments.split(' ')), b"");
    assert_eq!(run.status, 0, "{}", run.stderr);
    run.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Cargo tells a test nothing about examples, and `--test` doesn't build them. After
/// `cargo test --workspace` this build finds nothing to do.
pub fn example(name: &str) -> Command {
    static BUILT: LazyLock<Vec<Value>> =
        LazyLock::new(|| cargo("build --workspace --examples --message-format=json"));
    let mut examples = BUILT.iter().filter(|message| message["target"]["kind"][0] == "example");
    let found = examples
        .find_map(|built| built["executable"].as_str().filter(|_| built["target"]["name"] == name));
    let mut command = Command::new(found.unwrap());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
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
