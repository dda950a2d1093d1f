//! What a `macro_rules!` has put in place of its `$name`s.
//!
//! Each such fragment arrives in a group with no delimiters, and rustc ignores those groups in a
//! derive's output: with `$e` as `2 + 3`, `$e * 6` would come back as `2 + 3 * 6`. So they are all
//! dissolved before anything is parsed, and get parentheses where the grouping matters.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::{Expr, PathArguments, Type};

/// The same code, with no invisible group.
pub fn dissolve(tokens: TokenStream) -> TokenStream {
    dissolve_in(tokens, false)
}

/// Tokens with no fragment are left as they are, since a rebuilt group loses its inner spacing.
fn dissolve_in(tokens: TokenStream, is_macro_input: bool) -> TokenStream {
    if !has_fragment(&tokens) {
        return tokens;
    }
    let trees: Vec<TokenTree> = tokens.into_iter().collect();
    let mut dissolved = TokenStream::new();
    for (index, tree) in trees.iter().enumerate() {
        let place = Place { before: &trees[..index], after: &trees[index + 1..] };
        match tree {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                let fragment = dissolve_in(group.stream(), is_macro_input);
                // It may be `stringify!` that reads this, and nothing here binds to it.
                let is_verbatim = is_macro_input && place.is_alone();
                let span = Span::call_site().located_at(group.span());
                dissolved.extend([if is_verbatim { fragment } else { place.fit(fragment, span) }]);
            }
            TokenTree::Group(group) if has_fragment(&group.stream()) => {
                let is_macro_input = matches!(place.before, [.., TokenTree::Ident(_), bang] if punct(Some(bang)) == '!');
                let inner = dissolve_in(group.stream(), is_macro_input);
                dissolved.extend([delimit(group.delimiter(), inner, group.span())]);
            }
            other => dissolved.extend([other.clone()]),
        }
    }
    dissolved
}

fn has_fragment(tokens: &TokenStream) -> bool {
    tokens.clone().into_iter().any(|tree| {
        matches!(tree, TokenTree::Group(group)
            if group.delimiter() == Delimiter::None || has_fragment(&group.stream()))
    })
}

/// The tokens on either side of a fragment.
struct Place<'a> {
    before: &'a [TokenTree],
    after: &'a [TokenTree],
}

impl Place<'_> {
    /// The fragment, so written that it stays one thing here. `span` is the macro's own, which keeps
    /// `unused_parens` quiet.
    fn fit(&self, fragment: TokenStream, span: Span) -> TokenStream {
        // A `$statement` needs no semicolon of its own.
        let starts = fragment.clone().into_iter().next();
        if is_word(starts.as_ref(), "let") && punct(self.after.first()) != ';' {
            let ends = punct(fragment.clone().into_iter().last().as_ref());
            return if ends == ';' { fragment } else { quote_spanned!(span=> #fragment;) };
        }
        let is_loose = match syn::parse2(fragment.clone()) {
            // `x as u32 < y` would open a list of arguments.
            Ok(_) if is_word(self.before.last(), "as") && punct(self.after.first()) == '<' => true,
            Ok(Type::Path(path)) => return with_turbofish(path),
            _ if self.is_alone() => false,
            // As in `&dyn A + B`.
            Ok(Type::TraitObject(object)) if object.dyn_token.is_some() => true,
            _ => syn::parse2(fragment.clone())
                .is_ok_and(|parsed| self.would_split(&parsed, &fragment)),
        };
        if is_loose { delimit(Delimiter::Parenthesis, fragment, span).into() } else { fragment }
    }

    fn is_alone(&self) -> bool {
        let separates = |tree: Option<_>| tree.is_none() || matches!(punct(tree), ',' | ';');
        separates(self.before.last()) && separates(self.after.first())
    }

    /// Whether a method, a field, a call, an index or `?` comes next.
    fn has_postfix(&self) -> bool {
        match self.after {
            [TokenTree::Group(group), ..] => {
                matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket)
            }
            after => match punct(after.first()) {
                '.' => punct(after.get(1)) != '.',
                other => other == '?',
            },
        }
    }

    /// Whatever else parses as these expressions, a pattern or a type, may stand in parentheses too.
    fn would_split(&self, expression: &Expr, fragment: &TokenStream) -> bool {
        match expression {
            Expr::Assign(_) | Expr::Binary(_) | Expr::Break(_) | Expr::Cast(_) => true,
            Expr::Closure(_) | Expr::Range(_) | Expr::Return(_) | Expr::Struct(_) => true,
            // Not always, because `(-1)..=1` is no pattern.
            Expr::Unary(syn::ExprUnary { expr, .. })
            | Expr::Reference(syn::ExprReference { expr, .. })
            | Expr::RawAddr(syn::ExprRawAddr { expr, .. }) => {
                self.has_postfix() || self.would_split(expr, fragment)
            }
            Expr::Lit(_) => self.has_postfix() && fragment.to_string().starts_with('-'),
            // `a.b` before `()` would become a method.
            Expr::Field(_) => true,
            // The braces of `A { b }.c()` would end the condition of an `if`.
            Expr::Call(_) | Expr::Index(_) | Expr::MethodCall(_) | Expr::Try(_) => {
                fragment.clone().into_iter().any(|tree| {
                    matches!(tree, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
                })
            }
            _ => false,
        }
    }
}

/// `Vec<u8>` as `Vec::<u8>`, which is the same type, and can also start an expression.
fn with_turbofish(mut path: syn::TypePath) -> TokenStream {
    for segment in &mut path.path.segments {
        if let PathArguments::AngleBracketed(arguments) = &mut segment.arguments {
            arguments.colon2_token.get_or_insert(syn::Token![::](arguments.lt_token.span));
        }
    }
    path.into_token_stream()
}

fn delimit(delimiter: Delimiter, tokens: TokenStream, span: Span) -> TokenTree {
    let mut group = Group::new(delimiter, tokens);
    group.set_span(span);
    group.into()
}

fn is_word(tree: Option<&TokenTree>, wanted: &str) -> bool {
    matches!(tree, Some(TokenTree::Ident(word)) if word == wanted)
}

/// The character of a punctuation mark, and a space for anything else.
fn punct(tree: Option<&TokenTree>) -> char {
    if let Some(TokenTree::Punct(punct)) = tree { punct.as_char() } else { ' ' }
}
