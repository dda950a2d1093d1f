//! `use` and `extern crate`, as trees of paths.

use std::ops::Range;

use proc_macro2::Delimiter;

use crate::rust::trees::{Tree, before_pub, split, starts_with};

pub struct Import<'t> {
    /// Its place in its list of trees, from the keyword to the semicolon.
    pub place: Range<usize>,
    pub is_public: bool,
    pub is_extern: bool,
    pub has_attribute: bool,
    pub root: Branch<'t>,
}

/// `a::b as c`, `a::*` or `a::{…}`.
pub struct Branch<'t> {
    /// Not empty.
    pub trees: &'t [Tree],
    /// The names, and the `*` of a glob.
    pub segments: Vec<&'t Tree>,
    pub alias: Option<&'t Tree>,
    pub branches: Option<Vec<Branch<'t>>>,
}

impl<'t> Import<'t> {
    /// The import whose keyword is `list[at]`.
    pub fn at(list: &'t [Tree], at: usize) -> Option<Self> {
        let is_extern = starts_with(&list[at..], &["extern", "crate"]);
        if !is_extern && (!list[at].is("use") || list.get(at + 1)?.is("<")) {
            return None;
        }
        let end = at + list[at..].iter().position(|tree| tree.is(";"))?;
        let trees =
            Some(&list[at + 1 + usize::from(is_extern)..end]).filter(|it| !it.is_empty())?;
        Some(Self {
            place: at..end + 1,
            is_public: before_pub(&list[..at]).is_some(),
            is_extern,
            has_attribute: at >= 2 && list[at - 2].is("#"),
            root: Branch::new(trees),
        })
    }
}

impl<'t> Branch<'t> {
    fn new(trees: &'t [Tree]) -> Self {
        let end = trees.iter().position(|tree| tree.is("as")).unwrap_or(trees.len());
        let braces = trees.last().filter(|tree| tree.is_in(Delimiter::Brace));
        Self {
            trees,
            segments: trees[..end].iter().filter(|tree| tree.is_word() || tree.is("*")).collect(),
            alias: trees.get(end + 1),
            branches: braces.map(|braces| split(&braces.children).map(Self::new).collect()),
        }
    }

    /// Calls `visit` with each whole path, which has no `self` at its end, and its alias.
    pub fn leaves(&self, prefix: &[&'t str], visit: &mut dyn FnMut(&[&'t str], Option<&'t str>)) {
        let mut path = prefix.to_vec();
        path.extend(self.segments.iter().map(|tree| tree.text.as_str()));
        match &self.branches {
            Some(branches) => branches.iter().for_each(|branch| branch.leaves(&path, visit)),
            None => visit(
                path.strip_suffix(&["self"]).unwrap_or(&path),
                self.alias.map(|tree| tree.text.as_str()),
            ),
        }
    }
}
