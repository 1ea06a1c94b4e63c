//! Edits to the groups in a token stream.

use automata_core::collect_vec;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

/// Sees a group and the token before it, and may give it another delimiter and contents.
type Edit<'a> = dyn Fn(Option<&TokenTree>, &Group) -> Option<(Delimiter, TokenStream)> + 'a;

/// `tokens` with every group edited, the innermost first. `None` if nothing has changed.
pub(crate) fn edit(tokens: &TokenStream, change: &Edit<'_>) -> Option<TokenStream> {
    let mut trees = collect_vec(tokens.clone());
    let mut has_changed = false;
    for at in 0..trees.len() {
        let (before, [TokenTree::Group(group), ..]) = trees.split_at_mut(at) else {
            continue;
        };
        if let Some(inside) = edit(&group.stream(), change) {
            replace(group, group.delimiter(), inside);
            has_changed = true;
        }
        if let Some((delimiter, inside)) = change(before.last(), group) {
            replace(group, delimiter, inside);
            has_changed = true;
        }
    }
    has_changed.then(|| stream_of(trees))
}

/// The stream of these tokens. `collect` would be compiled anew for each type of iterator.
pub(crate) fn stream_of(trees: Vec<TokenTree>) -> TokenStream {
    TokenStream::from_iter(trees)
}

fn replace(group: &mut Group, delimiter: Delimiter, inside: TokenStream) {
    let span = group.span();
    *group = Group::new(delimiter, inside);
    group.set_span(span);
}
