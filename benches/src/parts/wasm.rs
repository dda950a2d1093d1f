//! WebAssembly under Node.js, with `simd128` and without.

use crate::options::{Options, Part};
use crate::parts::own::{REAL, Row};
use crate::programs::library::{Input, Library};
use crate::programs::program::{Program, Purpose, Side};
use crate::programs::workspace::{self, Simd, WASM};
use crate::race::check;
use crate::support::error::{Missing, Result};
use crate::support::files::{self, root};
use crate::support::process;
use crate::support::table::{Table, heading, speed, times};
use crate::texts::text::Text;
use std::path::Path;
use std::process::Command;

pub const PART: Part = Part {
    name: "wasm",
    about: "WebAssembly with simd128 against the same without",
    cases: || REAL.iter().map(|row| row.0).collect(),
    report,
};

fn report(options: &Options) -> Result<()> {
    heading("WebAssembly");
    match check_tools() {
        Err(error) if error.is::<Missing>() => {
            println!("\nNot measured, because {error}.");
            return Ok(());
        }
        checked => checked?,
    }
    let table = Table::new(&["Under Node.js", "MB", "simd128, MB/s", "Without, MB/s", "Ratio"]);
    let mut rows = REAL.iter().filter(|row| options.selects(row.0));
    rows.try_for_each(|row| race(&table, row, options))
}

fn check_tools() -> Result<()> {
    let arguments = ["--print", "target-libdir", "--target", WASM];
    if !Path::new(process::output(Command::new("rustc").args(arguments))?.trim()).exists() {
        return Err(Missing(format!("the target {WASM}")).into());
    }
    process::version("node").map(drop)
}

/// Both modules must give the digest that the native build's list of tokens has.
fn race(table: &Table, &(_, label, grammar, driver, text): &Row, options: &Options) -> Result<()> {
    let (program, text) = (Program::own(Side::Kit, grammar, driver)?, text()?.inputs.concat());
    let file = root().join("target/texts/wasm.txt");
    files::update(&file, &text)?;
    workspace::build(&[&program])?;
    let native = Library::load(&workspace::library(&program, Purpose::Listed))?;
    let text = Text::from(text);
    let digest = check::digest(&native, &Input::all(&text));

    let mut node = Command::new("node");
    // Without it, V8 would start with code that it has not optimised.
    node.arg("--no-liftoff");
    node.arg(root().join("drivers/wasm.mjs")).arg(file).arg(digest.to_string());
    node.arg(options.budget.as_secs_f64().to_string());
    for simd in [Simd::With, Simd::Without] {
        node.arg(workspace::build_wasm(&program, simd)?);
    }
    let output = process::output(&mut node)?;
    let (with, without) = output.trim().split_once(' ').ok_or("node printed no times")?;
    let (with, without, bytes) = (with.parse()?, without.parse()?, text.bytes());
    let size = format!("{:.2}", bytes as f64 / 1e6);
    table.row(label, &[size, speed(bytes, with), speed(bytes, without), times(without / with)]);
    Ok(())
}
