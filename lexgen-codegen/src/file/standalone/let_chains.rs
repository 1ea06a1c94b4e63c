//! Rewrites `if let ... && ...` as nested `if`s, which edition 2021 also accepts.

use syn::visit_mut::{self, VisitMut};
use syn::{BinOp, Expr, ExprIf, Stmt};

pub(super) struct Unchain;

impl VisitMut for Unchain {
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
