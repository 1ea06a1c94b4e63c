//! Rewrites the runtime, which is written in edition 2024, so that it means the same in 2018 and 2021.

use proc_macro2::TokenTree;
use quote::quote;
use syn::visit_mut::{self, VisitMut};
use syn::{BinOp, Expr, ExprIf, Item, Macro, Stmt};

/// Imports into one module what the prelude of 2018 lacks.
pub(super) fn prelude() -> Item {
    Item::Verbatim(quote!(
        use ::core::{
            convert::{TryFrom, TryInto},
            iter::FromIterator,
        };
    ))
}

pub(super) struct Backport;

impl VisitMut for Backport {
    /// In 2018 a panic's message is not a format string unless arguments follow it.
    fn visit_macro_mut(&mut self, call: &mut Macro) {
        const PANICKING: [&str; 4] = ["assert", "debug_assert", "panic", "unreachable"];
        if !PANICKING.iter().any(|name| call.path.is_ident(name)) {
            return;
        }
        let mut tokens = Vec::from_iter(call.tokens.clone());
        tokens.pop_if(|last| matches!(last, TokenTree::Punct(it) if it.as_char() == ','));
        if let [before @ .., TokenTree::Literal(last)] = tokens.as_slice()
            && last.to_string().starts_with('"')
            && last.to_string().contains('{')
        {
            call.tokens = quote!(#(#before)* "{}", format_args!(#last));
        }
    }

    /// Writes `if let ... && ...` as nested `if`s.
    fn visit_expr_if_mut(&mut self, outer: &mut ExprIf) {
        while let Expr::Binary(chain) = &*outer.cond
            && has_let(&outer.cond)
        {
            // Both `if`s get the `else`, and at most one of the two runs.
            let inner = ExprIf {
                attrs: Vec::new(),
                cond: chain.right.clone(),
                ..outer.clone()
            };
            outer.cond = chain.left.clone();
            outer.then_branch.stmts = vec![Stmt::Expr(Expr::If(inner), None)];
        }
        visit_mut::visit_expr_if_mut(self, outer);
    }
}

fn has_let(condition: &Expr) -> bool {
    match condition {
        Expr::Let(_) => true,
        Expr::Binary(it) if matches!(it.op, BinOp::And(_)) => {
            has_let(&it.left) || has_let(&it.right)
        }
        _ => false,
    }
}
