//! What a lexer adds to a release executable. Taking whole programs counts the runtime's functions
//! and every table, which a sum over named symbols would miss.

use crate::options::{Options, Part};
use crate::programs::program::{self, Profile};
use crate::programs::scratch::Scratch;
use crate::support::error::Result;
use crate::support::table::{Table, heading};
use object::{Object, ObjectSection, SectionKind};
use std::path::Path;

pub const PART: Part = Part {
    name: "size",
    about: "machine code of each side",
    cases: || PROGRAMS.iter().map(|program| program.0).collect(),
    report,
};

/// Name, label, grammar and driver.
const PROGRAMS: [(&str, &str, &str, &str); 9] = [
    ("c", "C", "c", "scan"),
    ("json", "JSON", "json", "scan"),
    ("rust", "Rust", "rust", "scan"),
    ("sql", "SQL", "sql", "scan"),
    ("russian", "Words", "words", "scan"),
    ("bytes", "JSON, bytes", "json_bytes", "scan"),
    ("callbacks", "JSON, callbacks", "json_values", "scan"),
    ("parser-c", "C parser, 30 call sites", "c", "parse_c"),
    ("parser-json", "JSON parser, 8 call sites", "json", "parse_json"),
];

fn report(options: &Options) -> Result<()> {
    heading("Size");
    println!("\nKilobytes of machine code and of read-only data that the lexer adds to a program.");
    let mut sides = Vec::new();
    for scratch in Scratch::both()? {
        let baseline = sections(&scratch.baseline(Profile::Release)?)?;
        sides.push((scratch, baseline));
    }
    let table = Table::new(&[
        "Program",
        "lexer-kit code",
        "lexer-kit data",
        "logos code",
        "logos data",
        "Share, in all",
    ]);
    for (name, label, grammar, driver) in PROGRAMS {
        if !options.selects(name) {
            continue;
        }
        let mut sizes = Vec::new();
        for (scratch, baseline) in &sides {
            scratch.build(name, &program::source(grammar, driver)?, Profile::Release)?;
            let [code, data] = sections(&scratch.executable(name, Profile::Release))?;
            sizes.extend([code - baseline[0], data - baseline[1]]);
        }
        let mut cells: Vec<_> = sizes.iter().map(|size| format!("{size:.1}")).collect();
        let share = (sizes[0] + sizes[1]) / (sizes[2] + sizes[3]);
        cells.push(format!("{share:.2}"));
        table.row(label, &cells);
    }
    Ok(())
}

/// Kilobytes of code and of read-only data.
fn sections(executable: &Path) -> Result<[f64; 2]> {
    let bytes = std::fs::read(executable)?;
    let file = object::File::parse(&*bytes).map_err(|error| error.to_string())?;
    let mut sizes = [0.0; 2];
    for section in file.sections() {
        let kilobytes = section.size() as f64 / 1e3;
        match (section.kind(), section.name()) {
            (SectionKind::Text, _) => sizes[0] += kilobytes,
            // By name, because unwinding tables are of the same kind.
            (_, Ok(".rodata" | ".data.rel.ro" | "__const")) => sizes[1] += kilobytes,
            _ => {}
        }
    }
    Ok(sizes)
}
