//! The derive of `contestant-replay`: logos's own, with its `lex` changed to record and replay.
//!
//! The body of logos's `lex` is a list of items, and then a call of the first state. Every state
//! ends by calling `_get_action`, which has an arm for each rule. That is where a match is recorded.

use proc_macro::TokenStream;
use quote::{ToTokens, quote};
use syn::{Arm, Expr, Ident, ImplItem, ImplItemFn, Item, ItemFn, ItemImpl, Pat, Stmt, parse_quote};

#[proc_macro_derive(Logos, attributes(logos, extras, error, end, token, regex))]
pub fn logos(input: TokenStream) -> TokenStream {
    let output = logos_codegen::generate(input.into());
    let mut implementation: ItemImpl = syn::parse2(output).expect("logos writes one `impl`");
    for item in &mut implementation.items {
        if let ImplItem::Fn(lex) = item {
            rewrite(lex);
        }
    }
    implementation.into_token_stream().into()
}

/// What logos's arm for a rule does.
enum Rule {
    /// It gives this variant, which has no fields.
    Unit(Expr),
    /// It gives this variant, whose field is the matched text.
    Slice(Expr),
    Skip,
    Callback,
}

fn rewrite(lex: &mut ImplItemFn) {
    let statements = &mut lex.block.stmts;
    let scan = statements.pop().expect("`lex` ends with a call");
    // The states run only while recording. The program is built to inline all that it can, and
    // inlining them into each other would take minutes.
    for statement in statements.iter_mut() {
        if let Stmt::Item(Item::Fn(function)) = statement
            && function.sig.ident.to_string().starts_with("state")
        {
            function.attrs = vec![parse_quote!(#[inline(never)])];
        }
    }
    let original = find_get_action(statements);
    let signature = original.sig.clone();
    original.sig.ident = parse_quote!(_run_action);
    original.attrs = vec![parse_quote!(#[inline(always)])];

    let mut actions = Vec::new();
    let mut leaves = Vec::new();
    for (index, arm) in rule_arms(original).iter().enumerate() {
        leaves.push(quote::format_ident!("Leaf{index}"));
        actions.push(match classify(arm) {
            Rule::Unit(token) => quote! {
                Some(::logos::Action::copy(const { &::core::mem::ManuallyDrop::new(#token) }))
            },
            Rule::Slice(token) => quote!(Some(::logos::Action::keep(#token))),
            Rule::Skip => quote!(None),
            Rule::Callback => quote!(Some(::logos::Action::run(#index))),
        });
    }

    lex.attrs.push(parse_quote!(#[inline(always)]));
    lex.block = parse_quote!({
        #(#statements)*
        #[inline(never)]
        #signature {
            match context {
                None => ::logos::record(lex.offset()..offset, ::logos::Action::FAIL),
                Some(leaf) => {
                    let action = match leaf { #(LogosLeaf::#leaves => #actions),* };
                    if let Some(action) = action {
                        ::logos::record(lex.span(), action);
                    }
                }
            }
            _run_action(lex, offset, context)
        }
        let leaves: &[LogosLeaf] = &[#(LogosLeaf::#leaves),*];
        unsafe {
            ::logos::next(
                lex,
                |lex| #scan,
                |lex, end, rule| _run_action(lex, end, rule.map(|rule| leaves[rule])),
                |lex| _make_error(lex),
            )
        }
    });
}

fn find_get_action(statements: &mut [Stmt]) -> &mut ItemFn {
    let found = statements.iter_mut().find_map(|statement| match statement {
        Stmt::Item(Item::Fn(function)) if function.sig.ident == "_get_action" => Some(function),
        _ => None,
    });
    found.expect("logos defines `_get_action`")
}

/// The arms for the rules, in order. The arm before them is for text that no rule matches.
fn rule_arms(get_action: &ItemFn) -> &[Arm] {
    let [Stmt::Expr(Expr::Match(choice), None)] = &get_action.block.stmts[..] else {
        panic!("`_get_action` is one `match`");
    };
    &choice.arms[1..]
}

fn classify(arm: &Arm) -> Rule {
    let Expr::Block(body) = &*arm.body else {
        panic!("each arm is a block");
    };
    match &body.block.stmts[..] {
        // `CallbackResult::Skip`
        [Stmt::Expr(Expr::Path(_), None)] => Rule::Skip,
        // `CallbackResult::Emit(Token::Variant)`
        [Stmt::Expr(Expr::Call(emit), None)] => Rule::Unit(emit.args[0].clone()),
        [Stmt::Local(local), ..] => {
            let value = &local.init.as_ref().expect("the `let` has a value").expr;
            match &local.pat {
                // `let token = Token::Variant(lex.slice());`
                Pat::Ident(name) if name.ident == "token" => Rule::Slice((**value).clone()),
                // `let cb_result = logos::skip(lex);`
                _ if calls_skip(value) => Rule::Skip,
                _ => Rule::Callback,
            }
        }
        _ => panic!("logos has an arm of a new shape"),
    }
}

fn calls_skip(expression: &Expr) -> bool {
    let Expr::Call(call) = expression else {
        return false;
    };
    let Expr::Path(callee) = &*call.func else {
        return false;
    };
    let names: Vec<&Ident> = callee.path.segments.iter().map(|it| &it.ident).collect();
    names == ["logos", "skip"]
}
