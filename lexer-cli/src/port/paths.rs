//! Renames the crate, its trait and its attribute, in imports and in every other path.

use proc_macro2::Delimiter;

use super::edits::Edits;
use super::imports::{Branch, Import};
use super::manifest::Version;
use super::pieces::Piece;
use super::survey::{OLD_NAMES, Survey, each_bare, follows_a_segment};
use crate::rust::enums::attributes;
use crate::rust::trees::{Tree, ends_with, extent, starts_with, walk};

/// The methods of `Lexer` that logos lacks.
const NEW_METHODS: &[&str] = &[
    "buffered",
    "checkpoint",
    "error",
    "goto_mode",
    "located",
    "located_spans",
    "mode",
    "mode_depth",
    "opened_at",
    "peek",
    "peek_spanned",
    "pop_mode",
    "push_mode",
    "resume",
    "resume_state",
    "resume_with_extras",
    "rewind",
    "seek",
    "shorten",
    "wait_for_more",
];

const INTERNAL: &str = "`logos::internal` has no counterpart; use the methods of `Lexer`";

pub fn rewrite(piece: &Piece<'_>, survey: &Survey, edits: &mut Edits) {
    let mut imported = Vec::new();
    walk(&piece.trees, &mut |list, at| {
        let Some(import) = Import::at(list, at) else { return };
        import.root.leaves(&[], &mut |path, _| imported.extend(survey.item(path)));
    });
    Paths { code: &piece.code, survey, imported, edits }.list(&piece.trees, None, false);
}

struct Paths<'a> {
    code: &'a str,
    survey: &'a Survey,
    /// The items of logos that the piece imports.
    imported: Vec<&'a str>,
    edits: &'a mut Edits,
}

/// How far a path has come.
#[derive(Clone, Copy, PartialEq)]
enum Reached {
    Start,
    Crate,
    Elsewhere,
}

/// An import, in the list of trees that it holds for.
struct Scope<'s> {
    list: &'s [Tree],
    import: &'s Import<'s>,
    /// Whether a module named `logos` hides the crate there.
    is_shadowed: bool,
}

impl Paths<'_> {
    fn list(&mut self, list: &[Tree], parent: Option<&Tree>, is_shadowed: bool) {
        let is_shadowed =
            is_shadowed || list.windows(2).any(|it| starts_with(it, &["mod", "logos"]));
        let mut at = 0;
        while at < list.len() {
            if let Some(import) = Import::at(list, at) {
                let is_shadowed = is_shadowed && !import.is_extern && !import.root.trees[0].is(":");
                if self.branch(
                    &import.root,
                    Reached::Start,
                    &Scope { list, import: &import, is_shadowed },
                ) {
                    self.edits.remove_line(self.code, &extent(&list[import.place.clone()]));
                }
                at = import.place.end;
                continue;
            }
            match list[at].text.as_str() {
                "#" => self.attribute(&list[at..list.len().min(at + 2)]),
                "impl" => self.implementation(&list[at..]),
                _ if list[at].is_word() => self.word(list, at, parent, is_shadowed),
                _ => {
                    let is_module = at >= 2 && list[at - 2].is("mod");
                    self.list(&list[at].children, list[..at].last(), is_shadowed && !is_module);
                }
            }
            at += 1;
        }
    }

    fn attribute(&mut self, trees: &[Tree]) {
        for attribute in attributes(trees).0.iter().filter(|it| it.arguments_of("logos").is_some())
        {
            self.edits.replace(&attribute.trees[0].range, "lexer");
        }
    }

    fn word(&mut self, list: &[Tree], at: usize, parent: Option<&Tree>, is_shadowed: bool) {
        let (before, tree, after) = (&list[..at], &list[at], &list[at + 1..]);
        let is_qualified = ends_with(before, &[":", ":"]);
        if ends_with(before, &["$"]) || ends_with(before, &["."]) && !ends_with(before, &[".", "."])
        {
            return;
        }
        let is_first = !follows_a_segment(list, at);
        let is_path = starts_with(after, &[":", ":"])
            || ends_with(before, &["crate", "="])
            || ends_with(before, &["crate", "=", ":", ":"]);
        let is_hidden = is_shadowed && !is_qualified && tree.is("logos");
        if is_path && !is_hidden && self.survey.is_crate(&tree.text, is_first) {
            if is_first && tree.is("logos") {
                self.edits.replace(&tree.range, "lexer_kit");
            }
            match after.get(2) {
                Some(item) if item.is("Logos") => self.edits.replace(&item.range, "Lex"),
                Some(item) if item.is("internal") => self.edits.note(item.range.start, INTERNAL),
                _ => {}
            }
        } else if tree.is("Logos") && !is_qualified {
            let is_derived = parent.is_some_and(|tree| tree.is("derive"));
            if !self.survey.keeps_old_name {
                self.edits.replace(&tree.range, "Lex");
            } else if is_derived && self.survey.has_macro_use && !self.imported.contains(&"Logos") {
                let name = self.survey.renamed.as_deref().unwrap_or("lexer_kit");
                self.edits.replace(&tree.range, format!("{name}::Lex"));
            }
        } else if self.survey.version == Version::V12 {
            self.of_version_12(before, tree, after);
        }
    }

    fn of_version_12(&mut self, before: &[Tree], tree: &Tree, after: &[Tree]) {
        if let ("ERROR", [.., name, _, colon]) = (tree.text.as_str(), before) {
            if let Some(variant) =
                self.survey.error_variants.get(&name.text).filter(|_| colon.is(":"))
            {
                self.edits.replace(&tree.range, variant);
            }
        } else if tree.is("FilterResult") && !self.survey.defined.contains("FilterResult") {
            if starts_with(after, &[":", ":", "Error"]) {
                self.edits.insert(after[2].range.end, "(())");
            } else if starts_with(after, &["<"]) {
                let mut depth = 0;
                let close = after.iter().find(|tree| {
                    depth += i32::from(tree.is("<")) - i32::from(tree.is(">"));
                    depth == 0
                });
                close.into_iter().for_each(|close| self.edits.insert(close.range.start, ", ()"));
            }
        }
    }

    /// `trees` start with `impl`.
    fn implementation(&mut self, trees: &[Tree]) {
        let end = trees.iter().position(|tree| tree.is_in(Delimiter::Brace) || tree.is(";"));
        let Some(end) = end else { return };
        let head = trees[1..end].split(|tree| tree.is("where")).next().unwrap_or_default();
        let mut depth = 0;
        let mut words = Vec::new();
        for (at, tree) in head.iter().enumerate() {
            depth += i32::from(tree.is("<"));
            depth -= i32::from(tree.is(">") && !ends_with(&head[..at], &["-"]));
            words.extend((depth == 0 && tree.is_word()).then_some(tree.text.as_str()));
        }
        let functions = trees[end].children.windows(2).filter(|it| it[0].is("fn")).map(|it| &it[1]);
        let Some(middle) = words.iter().position(|word| *word == "for") else {
            let is_token = words.last().is_some_and(|name| self.survey.lexers.contains(*name));
            for name in
                functions.filter(|it| is_token && (it.is("lexer") || it.is("lexer_with_extras")))
            {
                let message = format!("the derive now defines `{}`; rename yours", name.text);
                self.edits.note(name.range.start, message);
            }
            return;
        };
        let item = |path: &[&str], name: &str| match path {
            [only] if *only == name => {
                self.imported.contains(&name)
                    || !self.survey.defined.contains(name) && self.imported.contains(&"*")
            }
            [first, .., last] => *last == name && self.survey.is_crate(first, true),
            _ => false,
        };
        let (implemented, target) = (&words[..middle], &words[middle + 1..]);
        let at = trees[0].range.start;
        if item(implemented, "Logos")
            || implemented == ["Logos"] && !self.survey.defined.contains("Logos")
        {
            self.edits.note(
                at,
                "a hand-written `impl Logos` can't be ported: only the derive implements `Lex`",
            );
        } else if item(implemented, "Source") {
            self.edits.note(at, "a hand-written `impl Source` can't be ported: lex a `&str` or a `&[u8]` of your type");
        } else if item(target, "Lexer") {
            for name in functions.filter(|name| NEW_METHODS.contains(&name.text.as_str())) {
                let message = format!(
                    "`Lexer` now has a `{}`, which hides this one; rename yours",
                    name.text
                );
                self.edits.note(name.range.start, message);
            }
        }
    }

    /// Returns whether the branch imports nothing that is still needed.
    fn branch(&mut self, branch: &Branch<'_>, mut reached: Reached, scope: &Scope<'_>) -> bool {
        let (mut is_whole_crate, mut is_unused) = (false, false);
        for tree in &branch.segments {
            let is_first = reached == Reached::Start;
            let is_hidden = is_first && scope.is_shadowed && tree.is("logos");
            is_whole_crate = false;
            match tree.text.as_str() {
                name if reached != Reached::Crate => {
                    let is_crate = !is_hidden && self.survey.is_crate(name, is_first);
                    is_whole_crate = is_crate && is_first && name == "logos";
                    if is_whole_crate {
                        self.edits.replace(&tree.range, "lexer_kit");
                    }
                    reached = if is_crate { Reached::Crate } else { Reached::Elsewhere };
                    continue;
                }
                "self" => {
                    is_whole_crate = scope.import.root.segments.iter().all(|it| it.is("logos"))
                }
                "Logos" => {
                    let keeps_name = self.survey.keeps_old_name && branch.alias.is_none();
                    self.edits
                        .replace(&tree.range, if keeps_name { "Lex as Logos" } else { "Lex" });
                    is_unused =
                        branch.alias.map_or_else(|| !self.is_needed(scope), |it| it.is("_"));
                }
                "*" => self.glob(tree, scope),
                "internal" => self.edits.note(tree.range.start, INTERNAL),
                _ => {}
            }
            reached = Reached::Elsewhere;
        }
        if let Some(branches) = &branch.branches {
            return self.braces(branch, branches, reached, scope);
        }
        let is_named_elsewhere = scope.import.is_public || self.survey.is_reached_by_path;
        if is_whole_crate && branch.alias.is_none() && is_named_elsewhere {
            self.edits.insert(extent(branch.trees).end, " as logos");
        }
        is_unused && !scope.import.is_public && !scope.import.has_attribute
    }

    fn braces(
        &mut self,
        parent: &Branch<'_>,
        branches: &[Branch<'_>],
        reached: Reached,
        scope: &Scope<'_>,
    ) -> bool {
        let unused = Vec::from_iter(branches.iter().map(|it| self.branch(it, reached, scope)));
        let Some(at) = unused.iter().position(|&is_unused| is_unused) else { return false };
        let braces = &parent.trees[parent.trees.len() - 1].range;
        let range = |index: usize| extent(branches[index].trees);
        match branches.len() {
            _ if self.code[braces.clone()].contains('/') => {}
            1 => return true,
            2 if !branches[1 - at].trees[0].is("self") => {
                self.edits.replace(&(braces.start..range(1 - at).start), "");
                self.edits.replace(&(range(1 - at).end..braces.end), "");
            }
            _ if at == 0 => self.edits.replace(&(range(0).start..range(1).start), ""),
            _ => self.edits.replace(&(range(at - 1).end..range(at).end), ""),
        }
        false
    }

    /// `Token::lexer` needs no trait in scope, so an import for that alone would be a warning.
    fn is_needed(&self, scope: &Scope<'_>) -> bool {
        let mut is_named = self.survey.lends_the_trait;
        each_bare(scope.list, None, &mut |list, at, _| is_named |= list[at].is("Logos"));
        is_named
    }

    /// A glob that could bring a name of the package's becomes a list of what it was for.
    fn glob(&mut self, star: &Tree, scope: &Scope<'_>) {
        if !self.survey.glob_would_clash && !self.survey.keeps_old_name {
            return;
        }
        let is_lent = scope.import.is_public || self.survey.lends_the_trait;
        let mut names =
            Vec::from_iter(OLD_NAMES.iter().filter(|_| is_lent).map(|&it| it.to_owned()));
        each_bare(scope.list, None, &mut |list, at, parent| {
            let (name, after) = (list[at].text.as_str(), &list[at + 1..]);
            let is_rule = parent.is_some_and(|tree| tree.is("regex") || tree.is("token"));
            let is_used = match name {
                "source" => starts_with(after, &[":", ":"]),
                "skip" => is_rule,
                _ => OLD_NAMES.contains(&name),
            };
            names.extend(is_used.then(|| name.to_owned()));
        });
        walk(scope.list, &mut |list, at| {
            // These are called with no mention of their trait.
            if ["is_boundary", "find_boundary"].contains(&list[at].text.as_str()) {
                names.push("Source".to_owned());
            }
        });
        // A name that is defined or imported beside a glob hides the glob's.
        for at in 0..scope.list.len() {
            let mut taken = Vec::new();
            if ["struct", "enum", "trait", "type", "mod", "fn"]
                .contains(&scope.list[at].text.as_str())
            {
                taken.extend(scope.list.get(at + 1).map(|name| name.text.as_str()));
            } else if let Some(import) = Import::at(scope.list, at) {
                import
                    .root
                    .leaves(&[], &mut |path, alias| taken.extend(alias.or(path.last().copied())));
            }
            names.retain(|name| !taken.contains(&name.as_str()));
        }
        for name in names.iter_mut().filter(|name| *name == "Logos") {
            *name = if self.survey.keeps_old_name { "Lex as Logos" } else { "Lex" }.to_owned();
        }
        names.sort();
        names.dedup();
        let list = names.join(", ");
        self.edits
            .replace(&star.range, if names.len() == 1 { list } else { format!("{{{list}}}") });
    }
}
