//! Keeps lints quiet on callbacks where logos does.
//!
//! logos pastes a closure's body into its own code, without the bars and the outermost brackets. So
//! no lint sees them, be it `unused_parens` on `|lex| (lex.span().end)` or clippy's on `|lex| f(lex)`.
//! We keep the closure, and mark those tokens as the macro's own, which lints pass over.

use crate::syntax::groups::stream_of;
use automata_core::collect_vec;
use proc_macro2::{Delimiter, Span, TokenTree};

use crate::spec::{Callback, Form};

pub(super) fn translate(callback: &mut Callback) {
    let mut tokens = collect_vec(callback.tokens.clone());
    let own = match (&callback.form, tokens.as_slice()) {
        (Form::Closure { .. }, [_, _, TokenTree::Punct(_), TokenTree::Group(_)]) => &[0, 2, 3][..],
        (Form::Closure { .. }, [TokenTree::Punct(_), ..]) => &[0],
        // A function is called as it stands, which lets it take `&Lexer`, even in brackets.
        (Form::Other, [TokenTree::Group(group)]) if group.delimiter() != Delimiter::Bracket => {
            if let Ok(path) = syn::parse2(group.stream()) {
                (callback.tokens, callback.form) = (group.stream(), Form::of_path(&path));
                return;
            }
            &[0]
        }
        _ => return,
    };
    for &index in own {
        let span = Span::call_site().located_at(tokens[index].span());
        tokens[index].set_span(span);
    }
    callback.tokens = stream_of(tokens);
}
