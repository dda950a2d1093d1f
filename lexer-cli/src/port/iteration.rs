//! logos 0.12 yields tokens, where `lexer-kit` yields results.
//!
//! With `on_error` every result is `Ok`, so unwrapping them loses nothing. There are no types to
//! ask, so a lexer is known by its syntax: `Token::lexer(…)`, or a variable, a field or a function
//! that is declared as one. Where one is handed on as some other type, that is noted.

use std::collections::{BTreeMap, BTreeSet};

use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Block, Expr, GenericArgument, Member, Pat, PathArguments, Stmt, Token, Type};

use super::edits::Edits;
use super::imports::Import;
use super::pieces::Piece;
use super::survey::Survey;
use crate::rust::trees::{stream, walk};

/// Methods of `Iterator` that take it by value, and those that borrow it.
const CONSUMING: &[&str] = &[
    "chain",
    "cmp",
    "collect",
    "enumerate",
    "eq",
    "filter",
    "filter_map",
    "flat_map",
    "fold",
    "for_each",
    "fuse",
    "inspect",
    "last",
    "map",
    "map_while",
    "max",
    "min",
    "ne",
    "partition",
    "peekable",
    "reduce",
    "scan",
    "skip",
    "skip_while",
    "step_by",
    "take",
    "take_while",
    "unzip",
    "zip",
];
const BORROWING: &[&str] =
    &["all", "any", "find", "find_map", "nth", "position", "try_fold", "try_for_each"];

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Lexer,
    Spanned,
}

impl Kind {
    fn unwrap_one(self) -> &'static str {
        match self {
            Self::Lexer => ".and_then(|token| token.ok())",
            Self::Spanned => ".and_then(|(token, span)| Some((token.ok()?, span)))",
        }
    }

    fn unwrap_all(self) -> &'static str {
        match self {
            Self::Lexer => ".flatten()",
            Self::Spanned => ".filter_map(|(token, span)| Some((token.ok()?, span)))",
        }
    }
}

/// A package's declarations, each with the kind of lexer that it is, if any.
#[derive(Default)]
pub struct Declarations {
    aliases: BTreeMap<String, Kind>,
    /// By the struct's name and the field's.
    fields: BTreeMap<(String, String), Option<Kind>>,
    /// `None` also if functions of this name differ.
    functions: BTreeMap<String, Option<Kind>>,
    /// The functions and tuple structs that are declared to take a lexer.
    takers: BTreeSet<String>,
}

impl Declarations {
    pub fn new(pieces: &[&Piece<'_>], survey: &Survey) -> Self {
        // The second round knows the type aliases that the first has found.
        let mut known = Self::default();
        for _ in 0..2 {
            let mut found = Self::default();
            for piece in pieces {
                Finder::new(piece, survey, &known, &mut found, &mut Edits::default()).run(piece);
            }
            known = found;
        }
        known
    }

    pub fn rewrite(&self, piece: &Piece<'_>, survey: &Survey, edits: &mut Edits) {
        Finder::new(piece, survey, self, &mut Self::default(), edits).run(piece);
    }
}

struct Finder<'a> {
    survey: &'a Survey,
    known: &'a Declarations,
    found: &'a mut Declarations,
    edits: &'a mut Edits,
    /// The piece's names for the lexers of logos.
    imported: BTreeMap<String, Kind>,
    variables: Vec<(String, Option<Kind>)>,
    self_type: String,
}

fn kind_named(name: &str) -> Option<Kind> {
    match name {
        "Lexer" => Some(Kind::Lexer),
        "SpannedIter" => Some(Kind::Spanned),
        _ => None,
    }
}

fn segments(path: &syn::Path) -> Vec<String> {
    path.segments.iter().map(|segment| segment.ident.to_string()).collect()
}

impl<'a> Finder<'a> {
    fn new(
        piece: &Piece<'_>,
        survey: &'a Survey,
        known: &'a Declarations,
        found: &'a mut Declarations,
        edits: &'a mut Edits,
    ) -> Self {
        let mut imported = BTreeMap::new();
        walk(&piece.trees, &mut |list, at| {
            let Some(import) = Import::at(list, at) else { return };
            import.root.leaves(&[], &mut |path, alias| {
                let item = survey.item(path).and_then(|name| Some((name, kind_named(name)?)));
                imported.extend(item.map(|(name, kind)| (alias.unwrap_or(name).to_owned(), kind)));
            });
        });
        Self {
            survey,
            known,
            found,
            edits,
            imported,
            variables: Vec::new(),
            self_type: String::new(),
        }
    }

    fn run(&mut self, piece: &Piece<'_>) {
        if let Ok(file) = syn::parse2::<syn::File>(stream(&piece.trees)) {
            self.visit_file(&file);
        } else if let Ok(statements) = Block::parse_within.parse2(stream(&piece.trees)) {
            statements.iter().for_each(|statement| self.visit_stmt(statement));
        }
    }

    fn of_path(&self, path: &[String]) -> Option<Kind> {
        let path = Vec::from_iter(path.iter().map(String::as_str));
        let name = *path.last()?;
        let imported = self.imported.get(name).filter(|_| path.len() == 1);
        let by_glob = kind_named(name).filter(|_| !self.survey.defined.contains(name));
        let declared = imported.or(self.known.aliases.get(name)).copied();
        self.survey.item(&path).and_then(kind_named).or(declared).or(by_glob)
    }

    fn of_type(&self, ty: &Type) -> Option<Kind> {
        match ty {
            Type::Reference(reference) => self.of_type(&reference.elem),
            Type::Path(path) => self.of_path(&segments(&path.path)),
            _ => None,
        }
    }

    fn of(&self, expr: &Expr) -> Option<Kind> {
        match expr {
            Expr::Paren(inner) => self.of(&inner.expr),
            Expr::Reference(inner) => self.of(&inner.expr),
            Expr::Unary(inner) => self.of(&inner.expr),
            Expr::Path(path) => {
                let name = path.path.get_ident()?;
                self.variables.iter().rfind(|(known, _)| name == known)?.1
            }
            Expr::Field(field) => {
                let name = match &field.member {
                    Member::Named(name) => name.to_string(),
                    Member::Unnamed(index) => index.index.to_string(),
                };
                let is_own = matches!(&*field.base, Expr::Path(base) if base.path.is_ident("self"));
                let fields = self.known.fields.iter();
                let mut kinds = fields
                    .filter(|((owner, field), _)| {
                        *field == name && (!is_own || *owner == self.self_type)
                    })
                    .map(|(_, kind)| *kind);
                kinds.next()?.filter(|&first| kinds.all(|kind| kind == Some(first)))
            }
            Expr::Call(call) => {
                let Expr::Path(function) = &*call.func else { return None };
                let path = segments(&function.path);
                let (name, owner) = path.split_last()?;
                match name.as_str() {
                    "lexer" | "lexer_with_extras" if !owner.is_empty() => {
                        let is_own = self.known.functions.get(name) == Some(&None);
                        let is_token = self.survey.error_variants.contains_key(owner.last()?);
                        (is_token || !is_own).then_some(Kind::Lexer)
                    }
                    "new" | "with_extras" => self.of_path(owner),
                    _ => *self.known.functions.get(name)?,
                }
            }
            Expr::MethodCall(call) => match call.method.to_string().as_str() {
                "spanned" => self.of(&call.receiver).map(|_| Kind::Spanned),
                "clone" | "to_owned" | "morph" | "by_ref" | "into_iter" => self.of(&call.receiver),
                _ => None,
            },
            _ => None,
        }
    }

    fn bind(&mut self, pattern: &Pat, kind: Option<Kind>) {
        match pattern {
            Pat::Ident(name) => self.variables.push((name.ident.to_string(), kind)),
            Pat::Type(typed) => self.bind(&typed.pat, self.of_type(&typed.ty)),
            _ => {}
        }
    }

    /// Notes a lexer that goes on as a value whose uses can't be followed.
    fn hand_on(&mut self, expr: &Expr) {
        if self.of(expr).is_some() {
            let message = "this lexer now yields `Ok(token)`; add `.flatten()` where it is used as an iterator of tokens";
            self.edits.note(expr.span().byte_range().start, message);
        }
    }

    fn hand_on_arguments(&mut self, arguments: &Punctuated<Expr, Token![,]>) {
        let by_value = arguments.iter().filter(|it| !matches!(it, Expr::Reference(_)));
        by_value.for_each(|argument| self.hand_on(argument));
    }

    /// Its variables stay in the scope of its item, so that they are known for the value it returns.
    fn visit_function(&mut self, signature: &syn::Signature, block: &Block) {
        self.visit_signature(signature);
        block.stmts.iter().for_each(|statement| self.visit_stmt(statement));
        if let (syn::ReturnType::Type(_, ty), Some(Stmt::Expr(last, None))) =
            (&signature.output, block.stmts.last())
        {
            if matches!(**ty, Type::ImplTrait(_)) {
                self.hand_on(last);
            }
        }
    }

    fn scoped(&mut self, visit: impl FnOnce(&mut Self)) {
        let count = self.variables.len();
        visit(self);
        self.variables.truncate(count);
    }
}

impl<'t> Visit<'t> for Finder<'_> {
    fn visit_item(&mut self, item: &'t syn::Item) {
        match item {
            syn::Item::Type(alias) => {
                let kind = self.of_type(&alias.ty);
                self.found.aliases.extend(kind.map(|kind| (alias.ident.to_string(), kind)));
            }
            syn::Item::Struct(owner) => {
                for (index, field) in owner.fields.iter().enumerate() {
                    let name = field.ident.as_ref().map_or(index.to_string(), ToString::to_string);
                    let kind = self.of_type(&field.ty);
                    self.found.takers.extend(kind.map(|_| owner.ident.to_string()));
                    self.found.fields.insert((owner.ident.to_string(), name), kind);
                }
            }
            syn::Item::Impl(block) => {
                if let Type::Path(path) = &*block.self_ty {
                    self.self_type = segments(&path.path).pop().unwrap_or_default();
                }
            }
            _ => {}
        }
        self.scoped(|this| visit::visit_item(this, item));
    }

    fn visit_impl_item(&mut self, item: &'t syn::ImplItem) {
        self.scoped(|this| visit::visit_impl_item(this, item));
    }

    fn visit_item_fn(&mut self, function: &'t syn::ItemFn) {
        self.visit_function(&function.sig, &function.block);
    }

    fn visit_impl_item_fn(&mut self, function: &'t syn::ImplItemFn) {
        self.visit_function(&function.sig, &function.block);
    }

    fn visit_expr_call(&mut self, call: &'t syn::ExprCall) {
        visit::visit_expr_call(self, call);
        if let Expr::Path(function) = &*call.func {
            let mut path = segments(&function.path);
            let name = path.pop().filter(|name| name != "Self").unwrap_or(self.self_type.clone());
            // A `new` of the package's own says nothing about `Box::new`.
            let is_own = |owner: &String| owner == "Self" || self.survey.defined.contains(owner);
            let is_foreign = name == "new" && !path.last().is_some_and(is_own);
            if is_foreign || !self.known.takers.contains(&name) {
                self.hand_on_arguments(&call.args);
            }
        }
    }

    fn visit_block(&mut self, block: &'t Block) {
        self.scoped(|this| visit::visit_block(this, block));
    }

    fn visit_signature(&mut self, signature: &'t syn::Signature) {
        let returned = match &signature.output {
            syn::ReturnType::Type(_, ty) => self.of_type(ty),
            syn::ReturnType::Default => None,
        };
        let known = self.found.functions.entry(signature.ident.to_string()).or_insert(returned);
        *known = known.filter(|&kind| Some(kind) == returned);
        for input in &signature.inputs {
            if let syn::FnArg::Typed(typed) = input {
                let kind = self.of_type(&typed.ty);
                self.found.takers.extend(kind.map(|_| signature.ident.to_string()));
                self.bind(&typed.pat, kind);
            }
        }
        visit::visit_signature(self, signature);
    }

    fn visit_local(&mut self, local: &'t syn::Local) {
        visit::visit_local(self, local);
        self.bind(&local.pat, local.init.as_ref().and_then(|init| self.of(&init.expr)));
    }

    fn visit_expr_closure(&mut self, closure: &'t syn::ExprClosure) {
        self.scoped(|this| {
            closure.inputs.iter().for_each(|input| this.bind(input, None));
            this.visit_expr(&closure.body);
        });
    }

    fn visit_stmt(&mut self, statement: &'t Stmt) {
        match statement {
            Stmt::Expr(Expr::MethodCall(call), Some(_)) if call.method == "next" => {
                self.visit_expr(&call.receiver);
            }
            _ => visit::visit_stmt(self, statement),
        }
    }

    fn visit_expr_method_call(&mut self, call: &'t syn::ExprMethodCall) {
        visit::visit_expr_method_call(self, call);
        let name = call.method.to_string();
        if !self.known.takers.contains(&name) {
            self.hand_on_arguments(&call.args);
        }
        let Some(kind) = self.of(&call.receiver) else { return };
        let dot = call.dot_token.span.byte_range().start;
        if name == "next" {
            self.edits.insert(call.paren_token.span.close().byte_range().end, kind.unwrap_one());
        } else if CONSUMING.contains(&name.as_str()) {
            self.edits.insert(dot, kind.unwrap_all());
        } else if BORROWING.contains(&name.as_str()) {
            self.edits.insert(dot, format!(".by_ref(){}", kind.unwrap_all()));
        }
    }

    fn visit_expr_for_loop(&mut self, each: &'t syn::ExprForLoop) {
        visit::visit_expr_for_loop(self, each);
        let Some(kind) = self.of(&each.expr) else { return };
        let range = each.expr.span().byte_range();
        if let Expr::Reference(_) = *each.expr {
            self.edits.insert(range.start, "(");
            self.edits.insert(range.end, ")");
        }
        self.edits.insert(range.end, kind.unwrap_all());
    }

    /// `Peekable<Lexer<…>>` is now made by `.flatten().peekable()`.
    fn visit_path_segment(&mut self, segment: &'t syn::PathSegment) {
        visit::visit_path_segment(self, segment);
        let PathArguments::AngleBracketed(arguments) = &segment.arguments else { return };
        let Some(GenericArgument::Type(inner)) = arguments.args.first() else { return };
        if segment.ident == "Peekable" && self.of_type(inner) == Some(Kind::Lexer) {
            self.edits.insert(inner.span().byte_range().start, "core::iter::Flatten<");
            self.edits.insert(inner.span().byte_range().end, ">");
        }
    }

    fn visit_macro(&mut self, call: &'t syn::Macro) {
        let arguments = call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated);
        arguments.iter().flatten().for_each(|argument| self.visit_expr(argument));
    }
}
