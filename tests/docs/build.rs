//! Finds the pages, so that a new one is tested without being listed.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

const ROOTS: [&str; 4] = ["README.md", "docs", "lexer-core/README.md", "lexer-derive/README.md"];

fn main() {
    let package = env::var("CARGO_MANIFEST_DIR").unwrap();
    let workspace = Path::new(&package).ancestors().nth(2).unwrap();
    let mut modules = String::new();
    for root in ROOTS {
        println!("cargo::rerun-if-changed={}", workspace.join(root).display());
        add(workspace, root, &mut modules);
    }
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("pages.rs"), modules).unwrap();
}

fn add(workspace: &Path, name: &str, modules: &mut String) {
    let path = workspace.join(name);
    if path.is_dir() {
        for entry in path.read_dir().unwrap() {
            let child = entry.unwrap().file_name();
            add(workspace, &format!("{name}/{}", child.to_string_lossy()), modules);
        }
    } else if name.ends_with(".md") {
        let module = name.to_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        writeln!(modules, "#[doc = include_str!({path:?})] mod {module} {{}}").unwrap();
        for (line, number) in fs::read_to_string(&path).unwrap().lines().zip(1..) {
            if hides_rust(line) {
                let message = format!("{name}:{number}: rustdoc would skip this; label it `rust`");
                writeln!(modules, "compile_error!({message:?});").unwrap();
            }
        }
    }
}

/// Whether a line opens a block that looks like Rust, and that rustdoc wouldn't compile.
fn hides_rust(line: &str) -> bool {
    let line = line.trim_start_matches([' ', '>']);
    let label = line.strip_prefix("```").or(line.strip_prefix("~~~")).unwrap_or_default();
    let mut words = label.split(|c: char| !c.is_alphanumeric());
    words.any(|word| matches!(word, "ignore" | "rs" | "Rust"))
}
