//! Applies `cfg` and `cfg_attr` to an enum, as rustc does before a derive sees it.
//!
//! With the feature `x` off, `#[cfg(feature = "x")] #[token("x")] X` leaves the enum, and the
//! assumption `not(feature = "x")` is noted. A generated file checks each assumption, because it
//! is compiled later and perhaps under other options. So only a condition that the lexer depends
//! on is evaluated: any other may be true in one build of the file and false in the next.

use proc_macro2::TokenStream;
use quote::quote;
use syn::punctuated::Punctuated;
use syn::{Attribute, Fields, ItemEnum, Token};

use super::attributes::{Conditional, derived_dialect, flatten, is_ours};
use super::cfg::{self, CfgOption};
use crate::spec::Dialect;

/// An enum as the derive would see it.
pub(super) struct Configured {
    /// `None` if no lexer is derived under these options.
    pub(super) item: Option<(ItemEnum, Dialect)>,
    /// Predicates that hold, and must still hold when the lexer is compiled.
    pub(super) assumptions: Vec<TokenStream>,
    /// Whether the `cfg`s on the enum itself hold.
    pub(super) exists: bool,
}

impl Configured {
    /// The predicate under which rustc sees the enum in this form.
    pub(super) fn condition(&self) -> TokenStream {
        let assumptions = &self.assumptions;
        quote!(all(#(#assumptions),*))
    }
}

pub(super) fn configure(written: &ItemEnum, options: &[CfgOption]) -> syn::Result<Configured> {
    let mut evaluator = Evaluator {
        options,
        assumptions: Vec::new(),
    };
    let item = evaluator.lexer(written)?;
    let mut configured = Configured {
        item,
        assumptions: evaluator.assumptions,
        exists: true,
    };
    let attributes = flatten(&written.attrs);
    for requirement in attributes.iter().filter_map(Conditional::requirement) {
        // One that cannot be read is rustc's to report.
        if matches!(cfg::holds(&requirement, options), Ok(false)) {
            configured.exists = false;
            // Its rules may make no sense under options that it was not written for.
            if !configured.assumptions.is_empty() {
                configured.item = None;
                configured.assumptions = vec![quote!(not(#requirement))];
            }
        }
    }
    Ok(configured)
}

struct Evaluator<'a> {
    options: &'a [CfgOption],
    assumptions: Vec<TokenStream>,
}

impl Evaluator<'_> {
    fn lexer(&mut self, written: &ItemEnum) -> syn::Result<Option<(ItemEnum, Dialect)>> {
        let mut item = written.clone();
        self.apply(&mut item.attrs, |it| derived_dialect(it).is_some())?;
        let Some(dialect) = item.attrs.iter().find_map(derived_dialect) else {
            return Ok(None);
        };
        let ours = |attribute: &Attribute| is_ours(attribute, dialect);
        self.apply(&mut item.attrs, ours)?;
        let names_every_variant = item.attrs.iter().any(|it| ours(it) && asks_for_kinds(it));

        for mut variant in std::mem::take(&mut item.variants) {
            let attributes = flatten(&variant.attrs);
            if names_every_variant || attributes.iter().any(|it| ours(&it.attribute)) {
                if !self.exists(&variant.attrs)? {
                    continue;
                }
                self.apply(&mut variant.attrs, ours)?;
                match &mut variant.fields {
                    Fields::Named(fields) => self.fields(&mut fields.named)?,
                    Fields::Unnamed(fields) => self.fields(&mut fields.unnamed)?,
                    Fields::Unit => {}
                }
            }
            item.variants.push(variant);
        }
        Ok(Some((item, dialect)))
    }

    fn fields(&mut self, fields: &mut Punctuated<syn::Field, Token![,]>) -> syn::Result<()> {
        for field in std::mem::take(fields) {
            if self.exists(&field.attrs)? {
                fields.push(field);
            }
        }
        Ok(())
    }

    fn exists(&mut self, attributes: &[Attribute]) -> syn::Result<bool> {
        let attributes = flatten(attributes);
        self.all_hold(attributes.iter().filter_map(Conditional::requirement))
    }

    /// Takes the attributes that matter out of their `cfg_attr`s, or drops them.
    fn apply(
        &mut self,
        attributes: &mut Vec<Attribute>,
        matters: impl Fn(&Attribute) -> bool,
    ) -> syn::Result<()> {
        for it in flatten(&std::mem::take(attributes)) {
            let (predicates, meta) = (it.predicates, &it.attribute.meta);
            if !predicates.is_empty() && !matters(&it.attribute) {
                let nest = |inner, predicate| quote!(cfg_attr(#predicate, #inner));
                let meta = predicates.into_iter().rfold(quote!(#meta), nest);
                attributes.push(syn::parse_quote!(#[#meta]));
            } else if self.all_hold(predicates)? {
                attributes.push(it.attribute);
            }
        }
        Ok(())
    }

    fn all_hold(&mut self, predicates: impl IntoIterator<Item = TokenStream>) -> syn::Result<bool> {
        for predicate in predicates {
            let holds = cfg::holds(&predicate, self.options)?;
            let assumption = if holds {
                predicate
            } else {
                quote!(not(#predicate))
            };
            let text = assumption.to_string();
            if !self.assumptions.iter().any(|it| it.to_string() == text) {
                self.assumptions.push(assumption);
            }
            if !holds {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The option `kind` makes code for every variant, with or without rules.
fn asks_for_kinds(options: &Attribute) -> bool {
    let tokens = options.meta.require_list().map(|list| list.tokens.clone());
    let mut tokens = tokens.into_iter().flatten();
    tokens.any(|token| token.to_string() == "kind")
}
