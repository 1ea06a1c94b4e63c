//! Takes the `#[allow(...)]`s out of a derive's output, for crates that `forbid` those lints.

use automata_core::CollectVec;

use crate::syntax::groups::stream_of;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

/// `items` without an `allow` on any of them or on their members. Users' callbacks lie deeper.
///
/// Only generated files need them, because lints do not look into a derive's output.
pub(crate) fn without_allows(items: TokenStream) -> TokenStream {
    let in_members = |token| match token {
        TokenTree::Group(body) if body.delimiter() == Delimiter::Brace => {
            Group::new(Delimiter::Brace, stream_of(outermost(body.stream()))).into()
        }
        other => other,
    };
    stream_of(outermost(items).map_vec(in_members))
}

fn outermost(tokens: TokenStream) -> Vec<TokenTree> {
    let mut kept = Vec::new();
    for token in tokens {
        if let (Some(TokenTree::Punct(hash)), TokenTree::Group(attribute)) = (kept.last(), &token)
            && hash.as_char() == '#'
            && matches!(attribute.stream().into_iter().next(), Some(TokenTree::Ident(it)) if it == "allow")
        {
            kept.pop();
        } else {
            kept.push(token);
        }
    }
    kept
}
