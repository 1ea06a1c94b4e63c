//! The runtime's own source as one module, for output that needs no crate.

mod conditions;
mod editions;

use lexgen_runtime::__private::SOURCES;
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{Item, UseTree};

/// The files of one crate, by path.
type Sources = &'static [(&'static str, &'static str)];

/// `pub mod lexgen { ... }`: the runtime with `forbid_unsafe` and no other feature.
pub(super) fn runtime() -> TokenStream {
    let items = load(SOURCES, "lib", 0);
    quote! {
        /// The runtime of the lexers in this file.
        #[allow(warnings, unused, missing_docs, unreachable_pub, missing_debug_implementations)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
        pub mod lexgen {
            #(#items)*
        }
    }
}

/// Makes the items of a lexer use that module.
pub(super) fn adapt_lexer(mut items: Vec<Item>) -> Vec<Item> {
    // The macro calls are the check of the contract and what needs `alloc`.
    items.retain(|item| !matches!(item, Item::Macro(_)));
    items
        .iter_mut()
        .for_each(|item| UseModule.visit_item_mut(item));
    items
}

/// Turns `::lexgen` into `lexgen`.
struct UseModule;

impl VisitMut for UseModule {
    fn visit_path_mut(&mut self, path: &mut syn::Path) {
        if path
            .segments
            .first()
            .is_some_and(|first| first.ident == "lexgen")
        {
            path.leading_colon = None;
        }
        visit_mut::visit_path_mut(self, path);
    }

    fn visit_item_use_mut(&mut self, item: &mut syn::ItemUse) {
        if matches!(&item.tree, UseTree::Path(path) if path.ident == "lexgen") {
            // Under `include!`, a bare `lexgen` would be ambiguous with a crate of that name.
            let tree = &item.tree;
            (item.leading_colon, item.tree) = (None, syn::parse_quote!(self::#tree));
        }
    }
}

/// The items of the module at `path`, such as `engine/memo`, which is `depth` below the root.
fn load(sources: Sources, path: &str, depth: usize) -> Vec<Item> {
    let is_it = |(name, _): &&(&str, &str)| name.strip_suffix("/mod").unwrap_or(name) == path;
    let Some((_, text)) = sources.iter().find(is_it) else {
        panic!("the module `{path}` must be listed in its crate's `SOURCES`");
    };
    let tokens = text.parse().expect("the runtime is Rust");
    let tokens = conditions::settle_features(without_docs(tokens));
    let mut file: syn::File = syn::parse2(tokens).expect("the runtime is Rust");
    conditions::Prune.visit_file_mut(&mut file);
    editions::Backport.visit_file_mut(&mut file);
    adapt(sources, file.items, path, depth)
}

fn adapt(sources: Sources, items: Vec<Item>, path: &str, depth: usize) -> Vec<Item> {
    let adapt_item = |item| match item {
        Item::Mod(mut module) => {
            let path = format!("{path}/{}", module.ident);
            let path = path.trim_start_matches("lib/");
            let items = match module.content.take() {
                Some((_, items)) => adapt(sources, items, path, depth + 1),
                None => load(sources, path, depth + 1),
            };
            (module.content, module.semi) = (Some((Default::default(), items)), None);
            Item::Mod(module)
        }
        Item::Use(import) if matches!(&import.tree, UseTree::Rename(it) if it.ident == "lexgen_contract") =>
        {
            let items = load(lexgen_contract::SOURCES, "lib", depth + 1);
            Item::Verbatim(quote!(mod contract { #(#items)* }))
        }
        item => Item::Verbatim(with_relative_paths(item.into_token_stream(), depth)),
    };
    let mut adapted = vec![editions::prelude()];
    adapted.extend(items.into_iter().map(adapt_item));
    adapted
}

/// The examples in the documentation would run as tests of the user's crate.
fn without_docs(tokens: TokenStream) -> TokenStream {
    let mut kept: Vec<TokenTree> = Vec::new();
    for token in tokens {
        let TokenTree::Group(group) = token else {
            kept.push(token);
            continue;
        };
        let start: Vec<String> = group
            .stream()
            .into_iter()
            .take(2)
            .map(|it| it.to_string())
            .collect();
        if start == ["doc", "="] {
            let hash = kept.iter().rposition(|it| it.to_string() == "#");
            kept.truncate(hash.unwrap_or(kept.len()));
        } else {
            kept.push(Group::new(group.delimiter(), without_docs(group.stream())).into());
        }
    }
    kept.into_iter().collect()
}

/// Replaces the `crate` that starts a path by the way up from a module `depth` below the root.
fn with_relative_paths(tokens: TokenStream, depth: usize) -> TokenStream {
    let mut output = TokenStream::new();
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        let starts_path =
            matches!(tokens.peek(), Some(TokenTree::Punct(it)) if it.as_char() == ':');
        match token {
            TokenTree::Ident(word) if word == "crate" && starts_path => {
                let further = (1..depth).map(|_| quote!(::super));
                output.extend(if depth == 0 {
                    quote!(self)
                } else {
                    quote!(super #(#further)*)
                });
            }
            TokenTree::Group(group) => {
                let inside = with_relative_paths(group.stream(), depth);
                Group::new(group.delimiter(), inside).to_tokens(&mut output);
            }
            token => token.to_tokens(&mut output),
        }
    }
    output
}
