//! The enums of a file and their attributes, wherever they stand.

use proc_macro2::Delimiter;

use super::trees::{Tree, before_pub, split, walk};

/// One attribute, with any `cfg_attr` around it taken off.
pub struct Attribute<'t> {
    /// All that stands between `#[` and `]`, or between the commas of a `cfg_attr`. Not empty.
    pub trees: &'t [Tree],
    /// The predicate of each `cfg_attr`.
    pub conditions: Vec<&'t [Tree]>,
    /// The `#` and the brackets.
    pub whole: &'t [Tree],
}

impl<'t> Attribute<'t> {
    /// What is in the parentheses, if this is `name(…)`.
    pub fn arguments_of(&self, name: &str) -> Option<&'t [Tree]> {
        match self.trees {
            [word, group] if word.is(name) && group.is_in(Delimiter::Parenthesis) => {
                Some(&group.children)
            }
            _ => None,
        }
    }

    /// Whether this derives one of `names`, by any path.
    pub fn derives(&self, names: &[&str]) -> bool {
        let mut paths = split(self.arguments_of("derive").unwrap_or_default());
        paths.any(|path| names.contains(&path[path.len() - 1].text.as_str()))
    }

    pub fn is_rule(&self) -> bool {
        self.arguments_of("token").or(self.arguments_of("regex")).is_some()
    }
}

/// The attributes at the start of `trees`, and what follows them.
pub fn attributes(mut trees: &[Tree]) -> (Vec<Attribute<'_>>, &[Tree]) {
    let mut found = Vec::new();
    while let Some((whole, rest)) = trees.split_at_checked(2).filter(|parts| is_attribute(parts.0))
    {
        unwrap(Attribute { trees: &whole[1].children, conditions: Vec::new(), whole }, &mut found);
        trees = rest;
    }
    (found, trees)
}

fn is_attribute(trees: &[Tree]) -> bool {
    matches!(trees, [hash, group] if hash.is("#") && group.is_in(Delimiter::Bracket))
}

fn unwrap<'t>(attribute: Attribute<'t>, found: &mut Vec<Attribute<'t>>) {
    let Some(arguments) = attribute.arguments_of("cfg_attr") else {
        return found.extend((!attribute.trees.is_empty()).then_some(attribute));
    };
    let mut parts = split(arguments);
    let conditions = Vec::from_iter(attribute.conditions.into_iter().chain(parts.next()));
    for trees in parts {
        unwrap(Attribute { trees, conditions: conditions.clone(), whole: attribute.whole }, found);
    }
}

pub struct Variant<'t> {
    pub attributes: Vec<Attribute<'t>>,
    /// Its name, its fields and its discriminant. Not empty.
    pub rest: &'t [Tree],
}

pub struct Enum<'t> {
    pub name: &'t Tree,
    /// The inline modules and the functions that it stands in.
    pub path: Vec<&'t str>,
    /// The predicate of each `cfg` on it or on those.
    pub conditions: Vec<&'t [Tree]>,
    pub attributes: Vec<Attribute<'t>>,
    /// From its visibility to before its braces.
    pub head: &'t [Tree],
    pub body: &'t Tree,
    pub variants: Vec<Variant<'t>>,
}

impl<'t> Enum<'t> {
    /// The derive of a lexer. Under an unknown name, the rules give it away.
    pub fn derive(&self) -> Option<&Attribute<'t>> {
        let named = self.attributes.iter().find(|it| it.derives(&["Lexer", "Lex", "Logos"]));
        let has_rules = self.variants.iter().flat_map(|it| &it.attributes).any(Attribute::is_rule);
        named.or(self.attributes.iter().find(|it| has_rules && it.arguments_of("derive").is_some()))
    }

    /// Whether it stands in a `macro_rules!`, and uses an argument.
    pub fn is_template(&self) -> bool {
        let mut found = false;
        for part in
            self.attributes.iter().map(|it| it.trees).chain([self.head, &self.body.children])
        {
            walk(part, &mut |list, at| found |= list[at].is("$"));
        }
        found
    }

    pub fn full_name(&self) -> String {
        Vec::from_iter(self.path.iter().copied().chain([self.name.text.as_str()])).join("::")
    }
}

pub fn find(trees: &[Tree]) -> Vec<Enum<'_>> {
    let mut found = Vec::new();
    search(trees, &[], &[], &mut found);
    found
}

fn search<'t>(
    trees: &'t [Tree],
    path: &[&'t str],
    outer: &[&'t [Tree]],
    found: &mut Vec<Enum<'t>>,
) {
    // The last `enum`, `mod` or `fn` whose braces have not come yet.
    let mut keyword = None;
    for (at, tree) in trees.iter().enumerate() {
        match tree.text.as_str() {
            "enum" | "mod" | "fn" if keyword.is_none() && at + 1 < trees.len() => {
                keyword = Some(at)
            }
            ";" => keyword = None,
            _ => {}
        }
        let is_body = tree.is_in(Delimiter::Brace) && at > 0 && !trees[at - 1].is("=");
        let Some(keyword) = keyword.take_if(|_| is_body) else {
            search(&tree.children, path, outer, found);
            continue;
        };
        let head = before_pub(&trees[..keyword]).map_or(keyword, <[Tree]>::len);
        let count = trees[..head].rchunks(2).take_while(|pair| is_attribute(pair)).count();
        let own = attributes(&trees[head - 2 * count..head]).0;
        let mut conditions = outer.to_vec();
        let unconditional = own.iter().filter(|it| it.conditions.is_empty());
        conditions.extend(unconditional.filter_map(|it| it.arguments_of("cfg")));
        let name = trees[keyword + 1..at].iter().find(|tree| tree.is_word()).unwrap_or(tree);
        if !trees[keyword].is("enum") {
            search(&tree.children, &[path, &[&name.text]].concat(), &conditions, found);
            continue;
        }
        let variants = split(&tree.children).map(attributes).filter(|(_, rest)| !rest.is_empty());
        found.push(Enum {
            name,
            path: path.to_vec(),
            conditions,
            attributes: own,
            head: &trees[head..at],
            body: tree,
            variants: variants.map(|(attributes, rest)| Variant { attributes, rest }).collect(),
        });
    }
}
