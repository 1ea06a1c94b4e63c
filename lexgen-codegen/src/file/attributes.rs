//! Reads and rewrites a spec's attributes, those inside `cfg_attr` included.

use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Attribute, Meta, Path, Token, parse_quote};

use super::edits::Edits;
use crate::spec::{Dialect, is_variant_attribute};

/// The bytes of the file that `node` covers.
pub(super) fn range_of(node: &impl ToTokens) -> Range<usize> {
    node.span().byte_range()
}

/// An attribute, out of any `cfg_attr` that it stood in.
pub(super) struct Conditional {
    /// It applies if all of these hold.
    pub(super) predicates: Vec<TokenStream>,
    pub(super) attribute: Attribute,
}

impl Conditional {
    /// If this is a `cfg`, what must hold for its item to exist.
    pub(super) fn requirement(&self) -> Option<TokenStream> {
        let list = self.attribute.meta.require_list().ok()?;
        let (own, predicates) = (&list.tokens, &self.predicates);
        list.path.is_ident("cfg").then(|| match predicates[..] {
            [] => own.clone(),
            _ => quote!(any(#(not(#predicates),)* #own)),
        })
    }
}

/// Each attribute by itself, in order.
pub(super) fn flatten(attributes: &[Attribute]) -> Vec<Conditional> {
    fn add(attribute: Attribute, predicates: Vec<TokenStream>, all: &mut Vec<Conditional>) {
        let Some((predicate, inside)) = split_cfg_attr(&attribute) else {
            return all.push(Conditional {
                predicates,
                attribute,
            });
        };
        let predicates = [predicates, vec![predicate]].concat();
        for attribute in inside {
            add(attribute, predicates.clone(), all);
        }
    }
    let mut all = Vec::new();
    for attribute in attributes {
        add(attribute.clone(), Vec::new(), &mut all);
    }
    all
}

/// The predicate and the attributes of a `cfg_attr`. A malformed one is left for rustc to report.
fn split_cfg_attr(outer: &Attribute) -> Option<(TokenStream, Vec<Attribute>)> {
    let parser = |input: ParseStream| {
        let mut predicate = TokenStream::new();
        while input.parse::<Option<Token![,]>>()?.is_none() {
            predicate.extend([input.parse::<TokenTree>()?]);
        }
        let metas = Punctuated::<Meta, Token![,]>::parse_terminated(input)?;
        let attribute = |meta| Attribute {
            meta,
            ..outer.clone()
        };
        Ok((predicate, metas.into_iter().map(attribute).collect()))
    };
    let is_cfg_attr = outer.path().is_ident("cfg_attr");
    is_cfg_attr.then(|| outer.parse_args_with(parser).ok())?
}

/// The text between the brackets of `attribute`, once `change` has seen each attribute in it. That
/// function gets an attribute and its text, and gives the new text, or `None` to drop it.
pub(super) fn rewritten(
    attribute: &Attribute,
    edits: &Edits,
    change: &impl Fn(&Attribute, &str) -> Option<String>,
) -> Option<String> {
    let text = edits.text(range_of(&attribute.meta));
    let Some((predicate, inside)) = split_cfg_attr(attribute) else {
        return change(attribute, text);
    };
    let rewrite = |attribute| rewritten(attribute, edits, change);
    let kept: Vec<String> = inside.iter().filter_map(rewrite).collect();
    let before = inside.iter().map(|it| edits.text(range_of(&it.meta)));
    if before.eq(&kept) {
        return Some(text.to_owned());
    }
    let predicate = edits.text(range_of(&predicate));
    (!kept.is_empty()).then(|| format!("cfg_attr({predicate}, {})", kept.join(", ")))
}

/// Replaces `attribute` in the file with what [`rewritten`] makes of it.
pub(super) fn rewrite(
    attribute: &Attribute,
    edits: &mut Edits,
    change: &impl Fn(&Attribute, &str) -> Option<String>,
) {
    let range = range_of(&attribute.meta);
    match rewritten(attribute, edits, change) {
        None => edits.remove(range_of(attribute)),
        Some(text) if text != edits.text(range.clone()) => edits.replace(range, text),
        Some(_) => {}
    }
}

/// The `cfg`s under which an item with these attributes exists.
pub(super) fn conditions(attributes: &[Attribute]) -> Vec<Attribute> {
    let flat = flatten(attributes);
    let requirements = flat.iter().filter_map(Conditional::requirement);
    requirements.map(|it| parse_quote!(#[cfg(#it)])).collect()
}

/// Whether only the derive knows this attribute. Its place does not matter, since logos overlooks
/// one that stands in the wrong place.
pub(super) fn is_ours(attribute: &Attribute, dialect: Dialect) -> bool {
    is_variant_attribute(attribute) || attribute.path().is_ident(dialect.attribute())
}

/// The traits that a `#[derive(...)]` lists; none for any other attribute.
pub(super) fn derived(attribute: &Attribute) -> Vec<Path> {
    if !attribute.path().is_ident("derive") {
        return Vec::new();
    }
    let paths = attribute.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated);
    paths.into_iter().flatten().collect()
}

pub(super) fn dialect_of(derived: &Path) -> Option<Dialect> {
    match derived.segments.last()?.ident.to_string().as_str() {
        "Lex" => Some(Dialect::Lexgen),
        "Logos" => Some(Dialect::Logos),
        _ => None,
    }
}

/// The dialect of the lexer that this attribute derives.
pub(super) fn derived_dialect(attribute: &Attribute) -> Option<Dialect> {
    derived(attribute).iter().find_map(dialect_of)
}
