//! Rewrites the attributes of an enum that was written for logos, before they are parsed.

use crate::syntax::groups::stream_of;
use automata_core::{CollectVec, collect_vec};
use lexgen_compiler::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::{Attribute, Data, DeriveInput, Ident, Meta, spanned::Spanned};

use super::callbacks::{self, is_punct};
use crate::spec::is_variant_attribute;

/// Puts `input` in lexgen's spelling, and drops the misplaced attributes that logos overlooks.
/// Says whether it has a `source` option, which only logos 0.15 and earlier accept.
pub(super) fn translate(input: &mut DeriveInput, diagnostics: &mut Vec<Diagnostic>) -> bool {
    let mut translator = Translator {
        diagnostics,
        names_source: false,
    };
    input.attrs.retain(|it| it.path().is_ident("logos"));
    for attribute in &mut input.attrs {
        rename(attribute);
    }
    let mut translate_all = |attributes: &mut [Attribute]| {
        for attribute in attributes {
            if let Meta::List(list) = &mut attribute.meta {
                list.tokens = translator.options(list.tokens.clone());
            }
        }
    };
    translate_all(&mut input.attrs);
    if let Data::Enum(data) = &mut input.data {
        for variant in &mut data.variants {
            (variant.attrs).retain(|it| is_variant_attribute(it) || marks_variant(it));
            for attribute in &mut variant.attrs {
                if marks_variant(attribute) {
                    rename(attribute);
                }
            }
            translate_all(&mut variant.attrs);
            for field in &mut variant.fields {
                field.attrs.clear();
            }
        }
    }
    translator.names_source
}

fn rename(Attribute { meta, .. }: &mut Attribute) {
    let name = Ident::new("lexgen", meta.path().span()).into();
    match meta {
        Meta::List(list) => list.path = name,
        _ => *meta = Meta::Path(name),
    }
}

/// `#[logos(trivia)]` or `#[logos(label = ...)]`. Any other `#[logos(...)]` on a variant is overlooked.
fn marks_variant(attribute: &Attribute) -> bool {
    let Meta::List(list) = &attribute.meta else {
        return false;
    };
    let first = list.tokens.clone().into_iter().next();
    list.path.is_ident("logos")
        && matches!(first, Some(TokenTree::Ident(it)) if it == "trivia" || it == "label")
}

struct Translator<'a> {
    diagnostics: &'a mut Vec<Diagnostic>,
    names_source: bool,
}

impl Translator<'_> {
    fn options(&mut self, list: TokenStream) -> TokenStream {
        let mut tokens = collect_vec(list);
        callbacks::name_allow_greedy(&mut tokens);
        let mut output = TokenStream::new();
        let mut rest = tokens.as_slice();
        while !rest.is_empty() {
            let length = rest
                .iter()
                .position(|it| is_punct(it, ','))
                .unwrap_or(rest.len());
            let mut used = rest.len().min(length + 1);
            output.extend(match &rest[..length] {
                // logos takes any brackets, and needs no comma after them: `ignore[case] priority = 3`.
                [TokenTree::Ident(name), TokenTree::Group(group), after @ ..]
                    if (name == "skip" || name == "ignore" || name == "error")
                        && matches!(after, [] | [TokenTree::Ident(_), ..]) =>
                {
                    let inside = match name == "ignore" {
                        true => stream_of(group.stream().map_vec(flag)),
                        false => self.options(group.stream()),
                    };
                    let mut inside = Group::new(Delimiter::Parenthesis, inside);
                    inside.set_span(group.span());
                    if !after.is_empty() {
                        used = 2;
                    }
                    quote!(#name #inside,)
                }
                [TokenTree::Ident(name), equals, ty @ ..]
                    if name == "source" && is_punct(equals, '=') =>
                {
                    self.names_source = true;
                    source(name, ty, self.diagnostics)
                }
                // It asks logos for pictures, which `lexgen graph` draws instead.
                [TokenTree::Ident(name), _, TokenTree::Literal(_)] if name == "export_dir" => {
                    quote!()
                }
                option => {
                    let mut option = callbacks::with_body_as_expression(option);
                    option.extend_from_slice(&rest[length..used]);
                    stream_of(option)
                }
            });
            rest = &rest[used..];
        }
        output
    }
}

fn flag(token: TokenTree) -> TokenTree {
    match token {
        TokenTree::Ident(it) if it == "ascii_case" => Ident::new("__ascii_case", it.span()).into(),
        other => other,
    }
}

/// `source = str` or `source = [u8]`, which older versions of logos had for `utf8`.
fn source(name: &Ident, ty: &[TokenTree], diagnostics: &mut Vec<Diagnostic>) -> TokenStream {
    let is_needed = |byte: &u8| !matches!(byte, b' ' | b'(' | b')');
    match &quote!(#(#ty)*).to_string().bytes().filter_vec(is_needed)[..] {
        b"[u8]" => quote_spanned!(name.span()=> utf8 = false,),
        b"str" => quote_spanned!(name.span()=> utf8 = true,),
        _ => {
            let error = Diagnostic::error(name.span(), "the source must be `str` or `[u8]`");
            let help = "remove `source`, and write `utf8 = false` to lex bytes";
            diagnostics.push(error.with_help(help));
            quote!()
        }
    }
}
