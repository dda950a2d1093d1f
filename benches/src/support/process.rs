//! Running other programs.

use crate::support::error::{Missing, Result};
use std::io::{self, Read};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

/// A process that uses this many seconds of processor time is killed, so that a build which runs
/// away cannot hang the benchmark.
const CPU_LIMIT: libc::rlim_t = 300;

pub fn cargo(directory: &Path) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    // Some rivals' dependencies ask rustup for a toolchain of their own.
    cargo
        .current_dir(directory)
        .envs(option_env!("RUSTUP_TOOLCHAIN").map(|name| ("RUSTUP_TOOLCHAIN", name)));
    cargo
}

/// Downloads a workspace's dependencies, unless Cargo has them all.
pub fn fetch(directory: &Path) -> Result<()> {
    output(cargo(directory).args(["fetch", "--offline"]))
        .or_else(|_| output(cargo(directory).arg("fetch")))
        .map(drop)
}

/// What a command prints, if it succeeds.
pub fn output(command: &mut Command) -> Result<String> {
    let program = command.get_program().to_string_lossy().into_owned();
    let output = command.output();
    let output = match output {
        Ok(output) => output,
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            return Err(Missing(program).into());
        }
        Err(error) => return Err(format!("cannot run {program}: {error}").into()),
    };
    if !output.status.success() {
        let errors = String::from_utf8_lossy(&output.stderr);
        return Err(format!("{program} failed: {}", errors.trim()).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

pub fn version(program: &str) -> Result<String> {
    let text = output(Command::new(program).arg("--version"))?;
    Ok(text.lines().next().unwrap_or(program).to_owned())
}

/// A line that says where the figures come from.
pub fn machine() -> Result<String> {
    let info = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = info.lines().find(|line| line.starts_with("model name"));
    let model = model.and_then(|line| Some(line.split_once(':')?.1.trim()));
    Ok(format!(
        "{}, {} cores, {} {}, {}.",
        model.unwrap_or("Unknown processor"),
        std::thread::available_parallelism()?,
        std::env::consts::ARCH,
        std::env::consts::OS,
        version("rustc")?
    ))
}

pub struct Measured {
    pub succeeded: bool,
    pub stderr: String,
    pub seconds: f64,
    /// The resident memory of the largest process, children included.
    pub peak_bytes: u64,
}

pub fn measure(command: &mut Command) -> Result<Measured> {
    let limit = libc::rlimit { rlim_cur: CPU_LIMIT, rlim_max: CPU_LIMIT };
    // SAFETY: `setrlimit` is a bare system call, so it may run between fork and exec. If it fails,
    // a lower limit is in force already.
    unsafe {
        command.pre_exec(move || {
            libc::setrlimit(libc::RLIMIT_CPU, &limit);
            Ok(())
        });
    }
    let start = Instant::now();
    let mut child = command.stderr(Stdio::piped()).spawn()?;
    let mut stderr = String::new();
    if let Some(mut pipe) = child.stderr.take() {
        pipe.read_to_string(&mut stderr)?;
    }
    let mut status = 0;
    // SAFETY: `rusage` is plain integers, both pointers are to locals, and the child is ours and has
    // not been waited for.
    let usage = unsafe {
        let mut usage = std::mem::zeroed();
        if libc::wait4(child.id() as libc::pid_t, &mut status, 0, &mut usage) < 0 {
            return Err(io::Error::last_os_error().into());
        }
        usage
    };
    let unit = if cfg!(target_os = "macos") { 1 } else { 1024 };
    Ok(Measured {
        succeeded: status == 0,
        stderr,
        seconds: start.elapsed().as_secs_f64(),
        peak_bytes: usage.ru_maxrss as u64 * unit,
    })
}
