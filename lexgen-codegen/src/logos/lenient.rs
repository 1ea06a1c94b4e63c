//! Tidies an enum that logos accepts although it is not well formed, keeping what it means there.

use proc_macro2::{Group, Punct, Spacing, TokenStream, TokenTree};
use syn::{Attribute, Data, DeriveInput, Meta};

use crate::spec::is_variant_attribute;

/// `input` without the attributes that logos overlooks, and with the commas that it does not need.
pub(crate) fn tidy(input: &DeriveInput) -> DeriveInput {
    let is_options = |attribute: &Attribute| attribute.path().is_ident("logos");
    let mut input = input.clone();
    input.attrs.retain(is_options);
    add_commas_in(&mut input.attrs);
    if let Data::Enum(data) = &mut input.data {
        for variant in &mut data.variants {
            variant.attrs.retain(is_variant_attribute);
            add_commas_in(&mut variant.attrs);
            for field in &mut variant.fields {
                field.attrs.clear();
            }
        }
    }
    input
}

fn add_commas_in(attributes: &mut [Attribute]) {
    for attribute in attributes {
        if let Meta::List(list) = &mut attribute.meta {
            list.tokens = add_commas(std::mem::take(&mut list.tokens));
        }
    }
}

/// Puts a comma between an option's parentheses and the next option: `ignore(case) priority = 3`.
fn add_commas(list: TokenStream) -> TokenStream {
    let mut output: Vec<TokenTree> = Vec::new();
    let mut option_start = 0;
    for mut token in list {
        match (&output[option_start..], &token) {
            ([TokenTree::Ident(name)], TokenTree::Group(group)) if name == "skip" => {
                let mut rule = Group::new(group.delimiter(), add_commas(group.stream()));
                rule.set_span(group.span());
                token = rule.into();
            }
            ([TokenTree::Ident(name), TokenTree::Group(_)], TokenTree::Ident(_))
                if name == "skip" || name == "ignore" || name == "error" =>
            {
                output.push(Punct::new(',', Spacing::Alone).into());
                option_start = output.len();
            }
            (_, TokenTree::Punct(punct)) if punct.as_char() == ',' => {
                option_start = output.len() + 1;
            }
            _ => {}
        }
        output.push(token);
    }
    output.into_iter().collect()
}
