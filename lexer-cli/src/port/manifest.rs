//! The dependency in `Cargo.toml`, and the features that name it.

use std::collections::BTreeSet;

use toml_edit::{Array, DocumentMut, InlineTable, Item, Key, TableLike, Value};

use super::edits::line_break;

const TABLES: [&str; 5] = [
    "dependencies",
    "dev-dependencies",
    "build-dependencies",
    "dev_dependencies",
    "build_dependencies",
];

/// The keys that say where a dependency comes from.
const ORIGINS: [&str; 8] =
    ["version", "path", "git", "branch", "tag", "rev", "registry", "workspace"];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Version {
    V12,
    V13,
    V14,
    V15,
    V16,
}

impl Version {
    /// `None` for one before 0.12. A range counts as its newest, which Cargo would choose.
    pub fn of(requirement: &str) -> Option<Self> {
        let minor = |part: &str| part.split('.').nth(1)?.trim().parse::<u32>().ok();
        let newest = requirement.split(',').map(str::trim).filter_map(|part| match part {
            _ if part.starts_with('>') => None,
            _ if part.starts_with('<') && !part.starts_with("<=") => minor(part)?.checked_sub(1),
            _ => minor(part),
        });
        match newest.min() {
            Some(..12) => None,
            Some(12) => Some(Self::V12),
            Some(13) => Some(Self::V13),
            Some(14) => Some(Self::V14),
            Some(15) => Some(Self::V15),
            _ => Some(Self::V16),
        }
    }
}

/// How a package depends on logos.
#[derive(Clone)]
pub struct Dependency {
    /// What its code calls the crate. Empty if it has no dependency of its own.
    pub names: BTreeSet<String>,
    pub version: Version,
}

/// Where the manifest is to get `lexer-kit` from.
pub enum Origin {
    Registry,
    Path(String),
}

/// The manifest of the package's workspace, before any change.
pub struct Workspace<'a> {
    pub manifest: &'a DocumentMut,
    pub is_ported_too: bool,
}

pub struct Rewritten {
    pub text: String,
    pub dependency: Option<Dependency>,
    /// A text to look for, and what to say there.
    pub notes: Vec<(String, String)>,
}

struct Rewriter<'a> {
    origin: &'a Origin,
    workspace: Option<&'a Workspace<'a>>,
    dependency: Option<Dependency>,
    /// The old key of each dependency, and whether it is optional.
    keys: Vec<(String, bool)>,
    notes: Vec<(String, String)>,
}

pub fn rewrite(
    text: &str,
    mut document: DocumentMut,
    origin: &Origin,
    workspace: Option<&Workspace<'_>>,
) -> Result<Rewritten, String> {
    let mut rewriter =
        Rewriter { origin, workspace, dependency: None, keys: Vec::new(), notes: Vec::new() };
    for (name, item) in document.iter_mut() {
        match name.get() {
            "workspace" => rewriter.tables_of(item)?,
            "target" => {
                for (_, target) in item.as_table_like_mut().into_iter().flat_map(|it| it.iter_mut())
                {
                    rewriter.tables_of(target)?;
                }
            }
            "patch" | "replace" | "profile" if mentions_logos(item) => {
                let message = format!("`[{name}]` still names logos; remove that entry");
                rewriter.notes.push((format!("[{name}"), message));
            }
            name if TABLES.contains(&name) => rewriter.table(item)?,
            _ => {}
        }
    }
    let Rewriter { dependency, keys, notes, .. } = rewriter;
    if dependency.is_none() {
        return Ok(Rewritten { text: text.to_owned(), dependency, notes: Vec::new() });
    }
    rewrite_features(&mut document, &keys);
    let mut new = document.to_string();
    if line_break(text) == "\r\n" {
        new = new.replace("\r\n", "\n").replace('\n', "\r\n");
    }
    if text.starts_with('\u{FEFF}') && !new.starts_with('\u{FEFF}') {
        new.insert(0, '\u{FEFF}');
    }
    Ok(Rewritten { text: new, dependency, notes })
}

fn mentions_logos(item: &Item) -> bool {
    let mut entries = item.as_table_like().into_iter().flat_map(|table| table.iter());
    entries.any(|(key, item)| key.split([':', '-']).next() == Some("logos") || mentions_logos(item))
}

impl Rewriter<'_> {
    fn tables_of(&mut self, parent: &mut Item) -> Result<(), String> {
        let entries = parent.as_table_like_mut().into_iter().flat_map(|table| table.iter_mut());
        entries
            .filter(|(key, _)| TABLES.contains(&key.get()))
            .try_for_each(|(_, it)| self.table(it))
    }

    fn table(&mut self, item: &mut Item) -> Result<(), String> {
        let Some(table) = item.as_table_like_mut() else { return Ok(()) };
        let (has_ours, mut renames) = (table.contains_key("lexer-kit"), false);
        for (key, entry) in table.iter_mut() {
            let is_logos = self.entry(key.get(), entry)?;
            renames |= is_logos && key.get() == "logos";
        }
        match renames {
            true if has_ours => drop(table.remove("logos")),
            true => rename(table, "logos", "lexer-kit"),
            false => {}
        }
        Ok(())
    }

    /// Returns whether it was logos.
    fn entry(&mut self, key: &str, entry: &mut Item) -> Result<bool, String> {
        let workspace = self.workspace.filter(|_| entry.get("workspace").is_some());
        let inherited =
            workspace.and_then(|it| it.manifest.get("workspace")?.get("dependencies")?.get(key));
        let declared = inherited.unwrap_or(entry);
        let package = declared.get("package").and_then(Item::as_str).unwrap_or(key);
        if package != "logos" {
            if ["logos-derive", "logos-codegen"].contains(&package) {
                let message =
                    format!("`{package}` has no counterpart; `lexer-kit` exports the derive");
                self.notes.push((key.to_owned(), message));
            }
            return Ok(false);
        }
        let requirement =
            declared.as_str().or(declared.get("version").and_then(Item::as_str)).unwrap_or("*");
        let version = Version::of(requirement).ok_or_else(|| {
            format!("logos {requirement} is too old; move to 0.12 or later, and then port")
        })?;
        let lacks_defaults =
            inherited.and_then(|it| it.get("default-features")?.as_bool()) == Some(false);
        let dependency =
            self.dependency.get_or_insert(Dependency { names: BTreeSet::new(), version });
        dependency.names.insert(key.replace('-', "_"));
        dependency.version = dependency.version.min(version);
        self.keys
            .push((key.to_owned(), entry.get("optional").and_then(Item::as_bool) == Some(true)));

        if let (Some(value), Origin::Path(_)) =
            (entry.as_value_mut().filter(|it| it.is_str()), self.origin)
        {
            set(value, InlineTable::new());
        }
        let Some(table) = entry.as_table_like_mut() else {
            entry
                .as_value_mut()
                .into_iter()
                .for_each(|value| set(value, env!("CARGO_PKG_VERSION")));
            return Ok(true);
        };
        let size = table.len();
        if let Some(features) = table.get_mut("features").and_then(Item::as_array_mut) {
            retain(features, |feature| feature == "std");
            if features.is_empty() {
                table.remove("features");
            }
        }
        if !workspace.is_some_and(|it| it.is_ported_too) {
            self.set_origin(table);
            if key == "logos" {
                table.remove("package");
            } else {
                put(table, "package", "lexer-kit");
            }
            if lacks_defaults {
                put(table, "default-features", false);
            }
        }
        if table.len() != size {
            entry.as_inline_table_mut().into_iter().for_each(InlineTable::fmt);
        }
        Ok(true)
    }

    fn set_origin(&self, table: &mut dyn TableLike) {
        let (key, value) = match self.origin {
            Origin::Registry => ("version", env!("CARGO_PKG_VERSION")),
            Origin::Path(path) => ("path", path.as_str()),
        };
        // The first of the old keys lends its place and its comments.
        let old = Vec::from_iter(ORIGINS.into_iter().filter(|old| table.contains_key(old)));
        for other in old.iter().skip(1) {
            table.remove(other);
        }
        old.first().into_iter().for_each(|first| rename(table, first, key));
        put(table, key, value);
    }
}

/// Keeps the space and the comment around a value.
fn set(value: &mut Value, new: impl Into<Value>) {
    let decor = value.decor().clone();
    *value = new.into();
    *value.decor_mut() = decor;
}

fn put(table: &mut dyn TableLike, key: &str, new: impl Into<Value>) {
    match table.get_mut(key).and_then(Item::as_value_mut) {
        Some(value) => set(value, new),
        None => drop(table.insert(key, Item::Value(new.into()))),
    }
}

/// Keeps the entry's place among the others, and its comments.
fn rename(table: &mut dyn TableLike, old: &str, new: &str) {
    let keys = Vec::from_iter(table.iter().filter_map(|(name, _)| table.key(name).cloned()));
    for mut key in keys {
        let Some(item) = table.remove(key.get()) else { continue };
        if key.get() == old {
            key = Key::new(new)
                .with_leaf_decor(key.leaf_decor().clone())
                .with_dotted_decor(key.dotted_decor().clone());
        }
        table.entry_format(&key).or_insert(item);
    }
}

fn retain(list: &mut Array, mut keep: impl FnMut(&str) -> bool) {
    let first = list.get(0).and_then(|value| value.decor().prefix().cloned());
    list.retain(|value| value.as_str().is_none_or(&mut keep));
    if let Some((value, prefix)) = list.get_mut(0).zip(first) {
        value.decor_mut().set_prefix(prefix);
    }
}

/// Every feature keeps its name, so `cfg(feature = "logos")` and the package's users need no change.
fn rewrite_features(document: &mut DocumentMut, keys: &[(String, bool)]) {
    let lists = document.get_mut("features").and_then(Item::as_table_like_mut);
    let mut lists = Vec::from_iter(
        lists.into_iter().flat_map(|it| it.iter_mut()).filter_map(|(_, item)| item.as_array_mut()),
    );
    let is_optional =
        |name: &str| keys.iter().any(|(key, is_optional)| key == name && *is_optional);
    let names_it = |list: &&mut Array| list.iter().any(|entry| entry.as_str() == Some("dep:logos"));
    let is_implicit = is_optional("logos") && !lists.iter().any(names_it);
    for list in &mut lists {
        let mut added = Vec::new();
        for value in list.iter_mut() {
            let entry = value.as_str().unwrap_or_default().to_owned();
            let (head, feature) = entry.split_once('/').unwrap_or((&entry, ""));
            let name = head.trim_start_matches("dep:").trim_end_matches('?');
            if entry == name || !keys.iter().any(|(key, _)| key == name) {
                continue;
            }
            let new_head =
                if name == "logos" { head.replace(name, "lexer-kit") } else { head.into() };
            // `a/b` also turns on the optional dependency `a`, and its feature of the same name.
            let turns_on = (head == name && is_optional(name)).then(|| match name {
                "logos" if is_implicit => name.to_owned(),
                _ => format!("{}{new_head}", if name == "logos" { "dep:" } else { "" }),
            });
            match feature {
                "" => set(value, new_head),
                "std" => {
                    set(value, format!("{new_head}/std"));
                    added.extend(turns_on.filter(|feature| feature == "logos"));
                }
                _ if name != "logos" && turns_on.is_some() => set(value, format!("{name}/std")),
                _ => set(value, turns_on.unwrap_or_default()),
            }
        }
        list.extend(added);
        let mut seen = BTreeSet::from([String::new()]);
        retain(list, |entry| seen.insert(entry.to_owned()));
    }
    if is_implicit {
        let features = document.entry("features").or_insert(toml_edit::table());
        if let Some(features) = features.as_table_like_mut() {
            put(features, "logos", Array::from_iter(["dep:lexer-kit"]));
        }
    }
}
