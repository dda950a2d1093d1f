//! What a package calls logos and its trait, and which names it has taken for itself.

use std::collections::{BTreeMap, BTreeSet};

use super::imports::Import;
use super::manifest::{Dependency, Version};
use super::pieces::Piece;
use crate::rust::enums;
use crate::rust::trees::{Tree, ends_with, starts_with, walk};

/// What logos exports, as in `use logos::*`.
pub const OLD_NAMES: &[&str] = &[
    "Filter",
    "FilterResult",
    "Lexer",
    "Logos",
    "Skip",
    "Source",
    "Span",
    "SpannedIter",
    "skip",
    "source",
];

/// What `use lexer_kit::*` brings besides.
const NEW_NAMES: &[&str] = &[
    "Buffered",
    "Checkpoint",
    "Columns",
    "Feed",
    "FeedBuffer",
    "FeedError",
    "Lend",
    "Lex",
    "LexError",
    "LexErrorKind",
    "Lines",
    "LocatedIter",
    "LocatedSpansIter",
    "Modal",
    "Named",
    "Place",
    "Position",
    "Resumable",
    "ResumeState",
    "Stream",
    "StreamError",
];

pub struct Survey {
    pub version: Version,
    /// The names that start a path into logos.
    crate_names: BTreeSet<String>,
    /// The dependency's name, if the manifest gives it one of its own.
    pub renamed: Option<String>,
    /// Whether some path has `logos` in its middle, as `crate::logos::Span` does.
    pub is_reached_by_path: bool,
    /// Whether `Lex` is imported as `Logos`: the package has a `Lex` or a `Logos` of its own, or
    /// hands the name on.
    pub keeps_old_name: bool,
    /// Whether a file uses a `Logos` that it doesn't import from the crate.
    pub lends_the_trait: bool,
    pub has_macro_use: bool,
    pub glob_would_clash: bool,
    /// The types, traits and modules that the package defines.
    pub defined: BTreeSet<String>,
    /// The enums that derive a lexer.
    pub lexers: BTreeSet<String>,
    /// Each enum's `#[error]` variant.
    pub error_variants: BTreeMap<String, String>,
}

impl Survey {
    pub fn new(pieces: &[&Piece<'_>], dependency: &Dependency) -> Self {
        let mut this = Self {
            version: dependency.version,
            crate_names: dependency.names.clone(),
            renamed: dependency
                .names
                .first()
                .filter(|_| !dependency.names.contains("logos"))
                .cloned(),
            is_reached_by_path: false,
            keeps_old_name: false,
            lends_the_trait: false,
            has_macro_use: false,
            glob_would_clash: false,
            defined: BTreeSet::new(),
            lexers: BTreeSet::new(),
            error_variants: BTreeMap::new(),
        };
        for piece in pieces {
            walk(&piece.trees, &mut |list, at| this.learn_names(list, at));
            this.learn_enums(&piece.trees);
        }
        this.is_reached_by_path &= !this.defined.contains("logos");
        for piece in pieces {
            let mut imports_it = false;
            walk(&piece.trees, &mut |list, at| imports_it |= this.learn_import(list, at));
            let mut uses_it = false;
            each_bare(&piece.trees, None, &mut |list, at, parent| {
                if list[at].is("Logos") {
                    uses_it = true;
                    this.keeps_old_name |= !is_the_trait(list, at, parent);
                }
            });
            this.lends_the_trait |= uses_it && !imports_it;
        }
        this.keeps_old_name |= this.defined.contains("Logos");
        this
    }

    /// Whether `name` stands for the crate, at the start of a path or further on.
    pub fn is_crate(&self, name: &str, is_first: bool) -> bool {
        if is_first {
            self.crate_names.contains(name)
        } else {
            name == "logos" && self.is_reached_by_path
        }
    }

    /// The item of logos that a path ends in.
    pub fn item<'p>(&self, path: &[&'p str]) -> Option<&'p str> {
        let [before @ .., parent, name] = path else { return None };
        self.is_crate(parent, before.is_empty()).then_some(name)
    }

    fn learn_names(&mut self, list: &[Tree], at: usize) {
        let name = list[at].text.as_str();
        self.glob_would_clash |= NEW_NAMES.contains(&name);
        self.keeps_old_name |= name == "Lex";
        self.is_reached_by_path |= name == "logos" && follows_a_segment(list, at);
        if ["struct", "enum", "trait", "type", "mod", "union"].contains(&name) {
            self.defined.extend(list.get(at + 1).map(|name| name.text.clone()));
        }
        let Some(import) = Import::at(list, at) else { return };
        import.root.leaves(&[], &mut |path, alias| {
            self.is_reached_by_path |= path.iter().skip(1).any(|segment| *segment == "logos");
            if matches!(path, [name] if self.crate_names.contains(*name)) {
                self.crate_names.extend(alias.map(str::to_owned));
                self.has_macro_use |= import.is_extern && import.has_attribute;
            }
        });
    }

    /// Returns whether it brings `Logos` from the crate.
    fn learn_import(&mut self, list: &[Tree], at: usize) -> bool {
        let Some(import) = Import::at(list, at) else { return false };
        let mut imports_it = false;
        import.root.leaves(&[], &mut |path, alias| match self.item(path) {
            Some("Logos" | "*") if alias.is_none() => {
                imports_it = true;
                self.keeps_old_name |= import.is_public;
            }
            None if path.ends_with(&["Logos"]) || alias == Some("Logos") => {
                (self.keeps_old_name, self.lends_the_trait) = (true, true);
            }
            _ => {}
        });
        imports_it
    }

    fn learn_enums(&mut self, trees: &[Tree]) {
        for item in enums::find(trees).iter().filter(|item| item.derive().is_some()) {
            self.lexers.insert(item.name.text.clone());
            for variant in &item.variants {
                if variant
                    .attributes
                    .iter()
                    .any(|it| matches!(it.trees, [word] if word.is("error")))
                {
                    self.error_variants
                        .insert(item.name.text.clone(), variant.rest[0].text.clone());
                }
            }
        }
    }
}

/// Whether `list[at]` comes after `a::`, and not after the `::` that starts a path.
pub fn follows_a_segment(list: &[Tree], at: usize) -> bool {
    const BEFORE_PATHS: &[&str] =
        &["as", "dyn", "else", "for", "if", "impl", "in", "match", "mut", "return", "use", "where"];
    match &list[..at] {
        before if !ends_with(before, &[":", ":"]) => false,
        [.., word, _, _] if word.is_word() => {
            let is_lifetime = at > 3 && list[at - 4].is("'");
            !is_lifetime && !BEFORE_PATHS.contains(&word.text.as_str())
        }
        _ => false,
    }
}

type Visit<'v> = dyn FnMut(&[Tree], usize, Option<&Tree>) + 'v;

/// Visits each word that is neither in an import, nor after `::` or a dot. The last argument is
/// the tree before the brackets that hold it.
pub fn each_bare(list: &[Tree], parent: Option<&Tree>, visit: &mut Visit<'_>) {
    let mut at = 0;
    while at < list.len() {
        let before = &list[..at];
        if list[at].is_word() && !ends_with(before, &[":", ":"]) && !ends_with(before, &["."]) {
            visit(list, at, parent);
        }
        each_bare(&list[at].children, before.last(), visit);
        at = Import::at(list, at).map_or(at + 1, |import| import.place.end);
    }
}

fn is_the_trait(list: &[Tree], at: usize, parent: Option<&Tree>) -> bool {
    let after = &list[at + 1..];
    parent.is_some_and(|tree| tree.is("derive"))
        || starts_with(after, &["<", "'"])
        || starts_with(after, &[":", ":"])
        || starts_with(after, &[">", ":", ":"])
}
