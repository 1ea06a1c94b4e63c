//! Settles the runtime's `cfg`s, which would otherwise read the features of the user's crate.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Meta, Token};

/// Writes `all()`, which holds, for `forbid_unsafe` and `lexgen_standalone`, and `any()` for other
/// features and for tests.
pub(super) fn settle_features(tokens: TokenStream) -> TokenStream {
    settle(tokens, false)
}

fn settle(tokens: TokenStream, is_condition: bool) -> TokenStream {
    let mut output = TokenStream::new();
    let mut tokens = tokens.into_iter();
    let mut follows_cfg = false;
    while let Some(token) = tokens.next() {
        match &token {
            TokenTree::Ident(word) if is_condition && word == "feature" => {
                let is_on = tokens
                    .nth(1)
                    .is_some_and(|name| name.to_string() == "\"forbid_unsafe\"");
                output.extend(if is_on { quote!(all()) } else { quote!(any()) });
            }
            TokenTree::Ident(word) if is_condition && (word == "test" || word == "doctest") => {
                output.extend(quote!(any()));
            }
            TokenTree::Ident(word) if is_condition && word == "lexgen_standalone" => {
                output.extend(quote!(all()));
            }
            TokenTree::Group(group) => {
                let inside = settle(group.stream(), is_condition || follows_cfg);
                Group::new(group.delimiter(), inside).to_tokens(&mut output);
            }
            _ => token.to_tokens(&mut output),
        }
        follows_cfg = match &token {
            TokenTree::Ident(word) => word == "cfg" || word == "cfg_attr",
            TokenTree::Punct(punct) => follows_cfg && punct.as_char() == '!',
            TokenTree::Group(_) | TokenTree::Literal(_) => false,
        };
    }
    output
}

/// `None` if the condition depends on the target.
fn holds(condition: &Meta) -> Option<bool> {
    let list = condition.require_list().ok()?;
    let operands = list
        .parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated)
        .ok()?;
    let values: Vec<Option<bool>> = operands.iter().map(holds).collect();
    let unless_any_is = |decisive: bool| match values.contains(&Some(decisive)) {
        true => Some(decisive),
        false => (!values.contains(&None)).then_some(!decisive),
    };
    match list.path.get_ident()?.to_string().as_str() {
        "cfg" | "all" => unless_any_is(false),
        "any" => unless_any_is(true),
        "not" => unless_any_is(true).map(|value| !value),
        _ => None,
    }
}

fn is_enabled(node: &impl ToTokens) -> bool {
    let leading = |input: ParseStream| {
        let attributes = input.call(Attribute::parse_outer)?;
        input.parse::<TokenStream>().map(|_| attributes)
    };
    let attributes = leading.parse2(node.to_token_stream()).unwrap_or_default();
    !attributes
        .iter()
        .any(|attribute| holds(&attribute.meta) == Some(false))
}

/// Removes what a `cfg` is known to disable. Any that it misses is still settled rightly by rustc.
pub(super) struct Prune;

impl VisitMut for Prune {
    fn visit_attributes_mut(&mut self, attributes: &mut Vec<Attribute>) {
        attributes.retain(|attribute| holds(&attribute.meta) != Some(true));
    }

    fn visit_file_mut(&mut self, file: &mut syn::File) {
        file.items.retain(is_enabled);
        visit_mut::visit_file_mut(self, file);
    }

    fn visit_item_mod_mut(&mut self, module: &mut syn::ItemMod) {
        if let Some((_, items)) = &mut module.content {
            items.retain(is_enabled);
        }
        visit_mut::visit_item_mod_mut(self, module);
    }

    fn visit_item_impl_mut(&mut self, block: &mut syn::ItemImpl) {
        block.items.retain(is_enabled);
        visit_mut::visit_item_impl_mut(self, block);
    }

    fn visit_item_trait_mut(&mut self, definition: &mut syn::ItemTrait) {
        definition.items.retain(is_enabled);
        visit_mut::visit_item_trait_mut(self, definition);
    }

    fn visit_block_mut(&mut self, block: &mut syn::Block) {
        block.stmts.retain(is_enabled);
        visit_mut::visit_block_mut(self, block);
    }
}
