//! Token trees that know their byte ranges.

use std::ops::Range;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// Everything that walks trees recurses, as `syn` does.
const DEEPEST: usize = 500;

pub struct Tree {
    pub token: TokenTree,
    pub range: Range<usize>,
    /// An identifier, a keyword or a punctuation mark. Empty for the rest.
    pub text: String,
    pub children: Vec<Tree>,
}

/// Why a text is not Rust.
pub struct Flaw {
    pub range: Range<usize>,
    pub message: String,
}

impl From<syn::Error> for Flaw {
    fn from(error: syn::Error) -> Self {
        Self { range: error.span().byte_range(), message: error.to_string() }
    }
}

pub fn parse(source: &str) -> Result<Vec<Tree>, Flaw> {
    let body = source.trim_start_matches('\u{FEFF}');
    let is_shebang =
        body.strip_prefix("#!").is_some_and(|rest| !rest.trim_start().starts_with('['));
    let body = if is_shebang { &body[body.find('\n').unwrap_or(body.len())..] } else { body };
    let blanked = " ".repeat(source.len() - body.len()) + body;
    let tokens = blanked.parse().map_err(|error: proc_macro2::LexError| Flaw {
        range: error.span().byte_range(),
        message: "a bracket, a quote or a comment is unmatched here, or a character is stray"
            .into(),
    })?;
    convert(tokens, 0)
}

fn convert(tokens: TokenStream, depth: usize) -> Result<Vec<Tree>, Flaw> {
    let tree = |token: TokenTree| {
        let range = token.span().byte_range();
        let (text, children) = match &token {
            TokenTree::Group(_) if depth == DEEPEST => {
                let message = format!("brackets nest more than {DEEPEST} deep");
                return Err(Flaw { range: range.start..range.start + 1, message });
            }
            TokenTree::Group(group) => (String::new(), convert(group.stream(), depth + 1)?),
            TokenTree::Literal(_) => Default::default(),
            other => (other.to_string(), Vec::new()),
        };
        Ok(Tree { token, range, text, children })
    };
    tokens.into_iter().map(tree).collect()
}

impl Tree {
    pub fn is(&self, text: &str) -> bool {
        self.text == text
    }

    pub fn is_word(&self) -> bool {
        matches!(self.token, TokenTree::Ident(_))
    }

    pub fn is_in(&self, delimiter: Delimiter) -> bool {
        matches!(&self.token, TokenTree::Group(group) if group.delimiter() == delimiter)
    }

    pub fn literal(&self) -> Option<syn::Lit> {
        let TokenTree::Literal(literal) = &self.token else { return None };
        Some(syn::Lit::new(literal.clone()))
    }
}

pub fn stream(trees: &[Tree]) -> TokenStream {
    trees.iter().map(|tree| tree.token.clone()).collect()
}

/// From the first to the last, of which there must be one.
pub fn extent(trees: &[Tree]) -> Range<usize> {
    trees[0].range.start..trees[trees.len() - 1].range.end
}

/// The parts between commas. None is empty.
pub fn split(trees: &[Tree]) -> impl Iterator<Item = &[Tree]> {
    trees.split(|tree| tree.is(",")).filter(|part| !part.is_empty())
}

pub fn starts_with(trees: &[Tree], texts: &[&str]) -> bool {
    trees.len() >= texts.len() && trees.iter().zip(texts).all(|(tree, text)| tree.is(text))
}

pub fn ends_with(trees: &[Tree], texts: &[&str]) -> bool {
    starts_with(&trees[trees.len().saturating_sub(texts.len())..], texts)
}

/// Calls `visit` with each tree at any depth, as its list and its index there.
pub fn walk<'t>(trees: &'t [Tree], visit: &mut dyn FnMut(&'t [Tree], usize)) {
    for (at, tree) in trees.iter().enumerate() {
        visit(trees, at);
        walk(&tree.children, visit);
    }
}

/// What stands before a `pub` or `pub(…)` at the end of `trees`, if one does.
pub fn before_pub(trees: &[Tree]) -> Option<&[Tree]> {
    match trees {
        [before @ .., word] if word.is("pub") => Some(before),
        [before @ .., word, _] if word.is("pub") => Some(before),
        _ => None,
    }
}
