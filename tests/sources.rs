//! Rules for the sources themselves. Modules import one way: neither files nor top-level folders
//! form a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

type Module = Vec<String>;
type Graph = BTreeMap<Module, BTreeSet<Module>>;

const CRATES: [&str; 5] =
    ["src", "lexer-core/src", "lexer-codegen/src", "lexer-cli/src", "benches/src"];

#[test]
fn only_lex_and_lexer_name_each_other() {
    let mut found = Vec::new();
    for folder in CRATES {
        let mut sources = BTreeMap::new();
        read(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder), Vec::new(), &mut sources);
        assert!(sources.len() > 5, "{folder}");
        let files = imports(&sources);
        for graph in [folders(&files), files] {
            found.extend(in_circles(&graph).iter().map(|module| format!("{folder}: {module}")));
        }
    }
    assert_eq!(found, ["src: lexer::handle", "src: lexer::lex"]);
}

#[test]
fn a_circle_is_found_through_any_kind_of_path() {
    let sources = [
        ("", "mod a; mod d;"),
        ("a", "mod b; mod c; pub fn f() { b::g() }"),
        ("a b", "use super::{c::{self, H}};"),
        ("a c", "fn h() { crate::a::f() }"),
        ("d", "use crate::a::f; mod tests { use super::*; }"),
    ];
    let module = |path: &str| path.split_whitespace().map(str::to_owned).collect();
    let sources = sources.map(|(path, text)| (module(path), text.to_owned())).into();
    assert_eq!(in_circles(&imports(&sources)), ["a", "a::b", "a::c"]);
}

fn read(folder: &Path, module: Module, sources: &mut BTreeMap<Module, String>) {
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_string_lossy().into_owned();
        let is_parent = matches!(&*name, "mod" | "lib" | "main");
        let inner = module.iter().cloned().chain((!is_parent).then_some(name)).collect();
        if path.is_dir() {
            read(&path, inner, sources);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            sources.entry(inner).or_default().push_str(&fs::read_to_string(path).unwrap());
        }
    }
}

fn imports(sources: &BTreeMap<Module, String>) -> Graph {
    let of_file = |(module, text): (&Module, &String)| {
        let mut paths = Vec::new();
        collect_paths(text.parse().unwrap(), &[], &mut paths);
        let resolve = |path: &Module| {
            let mut target = match &*path[0] {
                "crate" => Vec::new(),
                "super" | "self" => module.clone(),
                child => Some([&module[..], &[child.to_owned()]].concat())
                    .filter(|child| sources.contains_key(child))?,
            };
            target.truncate(target.len() - path.iter().filter(|name| *name == "super").count());
            target.extend(path[1..].iter().filter(|name| *name != "super").cloned());
            (0..=target.len())
                .rev()
                .map(|len| target[..len].to_vec())
                .find(|file| sources.contains_key(file))
        };
        (module.clone(), paths.iter().filter_map(resolve).filter(|to| to != module).collect())
    };
    sources.iter().map(of_file).collect()
}

/// Every path of two or more names, with `use` trees spelled out. Inline modules are passed over.
fn collect_paths(tokens: TokenStream, prefix: &[String], paths: &mut Vec<Module>) {
    let (mut path, mut colons, mut after_mod) = (prefix.to_vec(), 2, 0);
    for tree in tokens {
        let goes_on = colons == 2;
        colons = if matches!(&tree, TokenTree::Punct(punct) if punct.as_char() == ':') {
            colons % 2 + 1
        } else {
            0
        };
        if !goes_on && colons == 0 {
            path = prefix.to_vec();
        }
        if goes_on && paths.last() == Some(&path) {
            paths.pop();
        }
        match &tree {
            TokenTree::Ident(name) => {
                path.push(name.to_string());
                paths.extend((path.len() > 1).then(|| path.clone()));
            }
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace && after_mod == 2 => {}
            TokenTree::Group(group) => {
                let is_tree = goes_on && group.delimiter() == Delimiter::Brace;
                collect_paths(group.stream(), if is_tree { &path } else { &[] }, paths);
            }
            _ => {}
        }
        after_mod = match &tree {
            TokenTree::Ident(name) if name == "mod" => 1,
            _ => 2 * usize::from(after_mod == 1),
        };
    }
}

fn folders(files: &Graph) -> Graph {
    let top = |module: &Module| module.iter().take(1).cloned().collect::<Module>();
    let mut graph = Graph::new();
    for (from, targets) in files {
        let others = targets.iter().map(top).filter(|to| *to != top(from));
        graph.entry(top(from)).or_default().extend(others);
    }
    graph
}

/// The modules that can be reached from themselves.
fn in_circles(graph: &Graph) -> Vec<String> {
    let is_in_circle = |start: &&Module| {
        let (mut seen, mut stack) = (BTreeSet::new(), Vec::from_iter(&graph[*start]));
        while let Some(module) = stack.pop() {
            if seen.insert(module) {
                stack.extend(&graph[module]);
            }
        }
        seen.contains(start)
    };
    graph.keys().filter(is_in_circle).map(|module| module.join("::")).collect()
}

/// Debug assertions can be off where nothing is optimised, as in a build script under `--release`.
/// They choose the stride of runs, and never what is inlined, so the tests of the stack hold there too.
#[test]
fn inlining_does_not_depend_on_the_profile() {
    let mut sources = BTreeMap::new();
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), Vec::new(), &mut sources);
    let asking = sources.values().flat_map(|text| text.lines());
    let asking = asking.filter(|line| line.contains("debug_assertions")).map(str::trim);
    assert_eq!(Vec::from_iter(asking), ["const BY_BYTES: bool = cfg!(debug_assertions);"]);
}
