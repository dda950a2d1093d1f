//! `#[lexer(export_dir = "…")]`: diagrams of an enum's minimal DFAs.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use lexer_core::Automaton;
use lexer_core::toolkit::Format;
use syn::ext::IdentExt;
use syn::{Ident, LitStr};

use crate::diagnostics::{Diagnostics, Warning};

const FORMATS: [(&str, Format); 2] = [("dot", Format::Dot), ("mmd", Format::Mermaid)];

pub fn export(automaton: &Automaton, name: &Ident, path: &LitStr, diagnostics: &mut Diagnostics) {
    // Cargo runs rustc in the workspace's root, which a crate can't know.
    let root = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    for (file, format) in files(&root.join(path.value()), name) {
        if let Err(error) = update(&file, &automaton.render(format)) {
            // Sources are read-only in a registry's cache or a sandbox, and must build there too.
            let message = format!(
                "can't write `{}`: {error}\nhelp: name a writable folder, or a `.dot` or `.mmd` \
                 file, relative to the crate's `Cargo.toml`",
                file.display()
            );
            return diagnostics.warn(Warning::NotExported, path.span(), message);
        }
    }
}

fn files(path: &Path, name: &Ident) -> Vec<(PathBuf, Format)> {
    let extension = path.extension().unwrap_or_default();
    let name = name.unraw().to_string().to_lowercase();
    match FORMATS.iter().find(|format| extension.eq_ignore_ascii_case(format.0)) {
        Some(&(_, format)) => vec![(path.to_owned(), format)],
        None => FORMATS.map(|(end, format)| (path.join(format!("{name}.{end}")), format)).into(),
    }
}

/// A file that is already right is left alone, so that whatever watches it doesn't build again.
fn update(file: &Path, text: &str) -> io::Result<()> {
    if fs::read(file).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    file.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(file, text)
}

#[cfg(test)]
mod tests {
    use std::time::SystemTime;

    use super::*;

    /// An empty folder that is removed at the end.
    struct Scratch(PathBuf);

    impl Scratch {
        fn new(test: &str) -> Self {
            let folder = env::temp_dir().join(format!("lexer-kit-{test}-{}", std::process::id()));
            fs::create_dir_all(&folder).unwrap();
            Self(folder)
        }

        fn expand(&self, path: &str, pattern: &str) -> String {
            let path = self.0.join(path).display().to_string();
            let input = quote::quote! {
                #[lexer(export_dir = #path)]
                enum MyToken { #[regex(#pattern)] Word }
            };
            crate::expand::expand(input).to_string()
        }

        fn read(&self, path: &str) -> String {
            fs::read_to_string(self.0.join(path)).unwrap()
        }
    }

    impl Drop for Scratch {
        fn drop(&mut self) {
            let _ = fs::remove_dir_all(&self.0);
        }
    }

    #[test]
    fn a_folder_gets_both_formats_and_a_file_gets_one() {
        let scratch = Scratch::new("formats");
        scratch.expand("new/v1.0", r"\p{L}+");
        assert!(scratch.read("new/v1.0/mytoken.dot").contains(r#"0 -> 1 [label="\\p{L}"]"#));
        assert!(scratch.read("new/v1.0/mytoken.mmd").contains(r#"s1((("1<br>Word")))"#));
        scratch.expand("one/graph.mmd", r"\p{L}+");
        assert_eq!(scratch.read("one/graph.mmd"), scratch.read("new/v1.0/mytoken.mmd"));
        assert_eq!(scratch.0.join("one").read_dir().unwrap().count(), 1);
    }

    #[test]
    fn a_file_is_written_only_when_it_changes() {
        let scratch = Scratch::new("changes");
        let open = || fs::File::options().write(true).open(scratch.0.join("a.dot")).unwrap();
        scratch.expand("a.dot", "[a-z]");
        open().set_modified(SystemTime::UNIX_EPOCH).unwrap();
        scratch.expand("a.dot", "[a-z]");
        assert_eq!(open().metadata().unwrap().modified().unwrap(), SystemTime::UNIX_EPOCH);
        scratch.expand("a.dot", "[0-9]");
        assert!(scratch.read("a.dot").contains("[0-9]"));
    }

    #[test]
    fn a_report_writes_nothing() {
        let scratch = Scratch::new("report");
        let path = scratch.0.display().to_string();
        let report = crate::report(&syn::parse_quote! {
            #[lexer(export_dir = #path)]
            enum Token { #[token("a")] A }
        });
        assert!(report.automaton.is_some() && report.diagnostics.is_empty());
        assert_eq!(scratch.0.read_dir().unwrap().count(), 0);
    }

    #[test]
    fn a_failure_is_one_warning() {
        let scratch = Scratch::new("failure");
        fs::write(scratch.0.join("taken"), "mine").unwrap();
        let expansion = scratch.expand("taken", "a");
        assert_eq!(expansion.matches("compile_error").count(), 0);
        assert_eq!(expansion.matches("can't write").count(), 1);
        assert!(expansion.contains("can't write `") && expansion.contains("mytoken.dot"));
        assert_eq!(scratch.read("taken"), "mine");
    }
}
