//! Ports the lexers in `src/both/` from logos, by the renames of `docs/porting.md` and nothing else.

use std::path::Path;
use std::{env, fs, io};

const RENAMES: [(&str, &str); 3] = [("logos(", "lexer("), ("logos", "lexer_kit"), ("Logos", "Lex")];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=src/both");
    let out = env::var_os("OUT_DIR").expect("Cargo should set OUT_DIR");
    for entry in fs::read_dir("src/both")? {
        let entry = entry?;
        let original = fs::read_to_string(entry.path())?;
        // `include!` takes no inner doc comment.
        let original = original.replace("//!", "//");
        let ported = RENAMES.iter().fold(original, |text, (from, to)| text.replace(from, to));
        fs::write(Path::new(&out).join(entry.file_name()), ported)?;
    }
    Ok(())
}
