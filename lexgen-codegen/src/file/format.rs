//! Lays out generated items as text.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, Item, MacroDelimiter};

use super::attributes::conditions;

pub(super) fn parse_items(items: TokenStream) -> Vec<Item> {
    let file: syn::File = syn::parse2(items).expect("generated items are valid Rust");
    file.items
}

/// `items` apart from each other, with `attributes` on each, indented `depth` times.
pub(super) fn format_items(items: Vec<Item>, attributes: &[Attribute], depth: usize) -> String {
    let format = |item: Item| {
        let attributes = attributes.iter().filter(|it| applies_to(it, &item));
        match &item {
            // The items in a macro's braces would be printed as mere tokens.
            Item::Macro(call) if matches!(call.mac.delimiter, MacroDelimiter::Brace(_)) => {
                let (path, inside) = (&call.mac.path, &call.mac.tokens);
                let name = path.to_token_stream().to_string().replace(' ', "");
                let module = indented(
                    quote!(#[rustfmt::skip] #(#attributes)* mod call { #inside }),
                    depth,
                );
                module.replacen("mod call", &format!("{name}!"), 1)
            }
            Item::Macro(_) => indented(quote!(#(#attributes)* #item), depth),
            // Were rustfmt to change the file, `generate --check` would call it stale.
            _ => indented(quote!(#[rustfmt::skip] #(#attributes)* #item), depth),
        }
    };
    items.into_iter().map(format).collect::<Vec<_>>().join("\n")
}

/// Indents by nesting in modules, because indenting lines could change a string in a callback.
fn indented(item: TokenStream, depth: usize) -> String {
    let depth = depth.min(8);
    let nested = (0..depth).fold(item, |inner, _| quote!(mod outer { #inner }));
    let text = prettyplease::unparse(&syn::parse_quote!(#nested));
    let lines: Vec<&str> = text.split_inclusive('\n').collect();
    lines[depth..lines.len() - depth].concat()
}

/// On a macro call, a lint level would itself be warned of as unused.
pub(super) fn applies_to(attribute: &Attribute, item: &Item) -> bool {
    !conditions(std::slice::from_ref(attribute)).is_empty()
        || !matches!(item, Item::Macro(it) if it.ident.is_none())
}
