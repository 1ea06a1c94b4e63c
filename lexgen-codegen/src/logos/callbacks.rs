//! Callbacks as logos reads them.
//!
//! logos does not parse a closure. It pastes the body into a block of its own code, without the bars
//! and the outermost brackets. So a body may be statements, and no lint sees the closure.

use automata_core::{collect_vec, syntax::nodes};
use proc_macro2::{Delimiter, Group, Span, TokenTree};
use quote::quote;
use regex_syntax::hir::{Dot, Hir, HirKind};
use syn::LitStr;

use super::older::as_bytes;
use crate::spec::{Callback, Form};
use crate::syntax::groups::stream_of;

pub(super) fn is_punct(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(it) if it.as_char() == sign)
}

/// One option of a list. If it is a closure whose body is statements, as in `|lex| lex.bump(1);`,
/// they are put in braces.
pub(super) fn with_body_as_expression(option: &[TokenTree]) -> Vec<TokenTree> {
    let start = match option {
        [TokenTree::Ident(_), equals, ..] if is_punct(equals, '=') => 2,
        _ => 0,
    };
    let body = match &option[start..] {
        [open, _, close, body @ ..] if is_punct(open, '|') && is_punct(close, '|') => body,
        _ => return option.to_vec(),
    };
    let is_semicolon = |token: &TokenTree| is_punct(token, ';');
    let statements = match body {
        // logos drops this `;`, so the value in the brackets is still the result.
        [TokenTree::Group(group), end] if is_semicolon(end) => group.stream(),
        [TokenTree::Group(group)]
            if group.delimiter() == Delimiter::Parenthesis
                && collect_vec(group.stream()).iter().any(is_semicolon) =>
        {
            group.stream()
        }
        _ if body.iter().any(is_semicolon) => stream_of(body.to_vec()),
        _ => return option.to_vec(),
    };
    let mut block = Group::new(Delimiter::Brace, statements);
    block.set_span(Span::call_site().located_at(body[0].span()));
    let mut closure = option[..option.len() - body.len()].to_vec();
    closure.push(block.into());
    closure
}

/// Writes `callback = allow_greedy` for that word alone after a rule's pattern.
///
/// To logos it is the name of a function. lexgen also accepts it as short for `allow_greedy = true`,
/// and it keeps that meaning in a rule that needs the option and lacks it.
pub(super) fn name_allow_greedy(list: &mut Vec<TokenTree>) {
    let is_word = |token: &TokenTree, word| matches!(token, TokenTree::Ident(it) if it == word);
    let [pattern, comma, name, rest @ ..] = list.as_slice() else {
        return;
    };
    let is_alone = is_punct(comma, ',') && rest.first().is_none_or(|it| is_punct(it, ','));
    if !is_alone || !is_word(name, "allow_greedy") {
        return;
    }
    let has = |option| rest.iter().any(|it| is_word(it, option));
    if !has("callback") && (has("allow_greedy") || !has_greedy_dot(pattern)) {
        *list = collect_vec(quote!(#pattern, callback = #name #(#rest)*));
    }
}

/// Whether `pattern` is a string with `.*`, `[^\n]+` or the like.
fn has_greedy_dot(pattern: &TokenTree) -> bool {
    let dots = [Dot::AnyByte, Dot::AnyByteExceptLF, Dot::AnyByteExceptCRLF].map(Hir::dot);
    let is_greedy_dot = |node: &Hir| match node.kind() {
        HirKind::Repetition(it) => it.greedy && it.max.is_none() && dots.contains(&it.sub),
        _ => false,
    };
    let text = syn::parse2::<LitStr>(quote!(#pattern)).ok();
    let regex = text.and_then(|it| as_bytes(&it.value()));
    regex.is_some_and(|it| nodes(&it).any(is_greedy_dot))
}

/// Marks a closure's bars and outermost brackets as the macro's own, which lints pass over. Otherwise
/// `unused_parens` would fire on `|lex| (lex.span().end)`, and one of clippy's on `|lex| f(lex)`.
pub(super) fn hide_from_lints(callback: &mut Callback) {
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
