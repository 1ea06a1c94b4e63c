//! The part of `impl Lex` that comes from the automaton: the tables and the fast scanner.
//!
//! It holds no token of the user's, so it is written as text, which rustc parses many times faster
//! than an unoptimised macro can build tokens.

mod code;
mod flow;
mod grammar;
mod literals;

use proc_macro2::TokenStream;
use quote::quote;

use self::flow::Shape;
use self::literals::Statics;
use crate::captures::Program;
use crate::machine::Machine;
use crate::matcher::Matcher;
use crate::plan::Plan;
use crate::rules::{Backend, RuleSet};
use crate::tables::{Layout, Tables};

/// The items from `Storage` to `scan`. `runtime` is the path of the runtime's hidden module.
pub(crate) fn items(
    rules: &RuleSet,
    machine: &Machine,
    backend: Option<Backend>,
    mode_depth: usize,
    runtime: &TokenStream,
) -> TokenStream {
    let matcher = Matcher::new(rules, machine);
    let plan = |mode| match backend {
        None => Plan::tuned(&matcher, mode),
        Some(Backend::Match) => Some(Plan::literal(&matcher, mode)),
        Some(Backend::Table) => None,
    };
    let plans: Vec<Option<Plan>> = (0..matcher.mode_count()).map(plan).collect();
    let layout = if plans.iter().all(Option::is_some) {
        Layout::Small
    } else {
        Layout::Fast
    };
    let tables = Tables::new(&matcher, layout, mode_depth);
    let shape = if backend == Some(Backend::Match) {
        Shape::Flat
    } else {
        Shape::Nested
    };

    let mut statics = Statics::default();
    let grammar = grammar::grammar(&tables, &mut statics);
    let grammar = parse(&format!(
        "{} const GRAMMAR: &rt::Grammar<'static> = &{grammar}; GRAMMAR",
        statics.0
    ));
    let scan = parse(&scan_body(&matcher, &plans, shape));
    let [frames, facts, threads, sets] =
        tables.storage().map(proc_macro2::Literal::usize_unsuffixed);
    let [plain, actions] = [tables.plain, tables.actions].map(proc_macro2::Literal::u32_unsuffixed);
    quote! {
        type Storage = #runtime::Fixed<#frames, #facts, #threads, #sets>;
        const PLAIN: ::core::primitive::u32 = #plain;
        const ACTIONS: ::core::primitive::u32 = #actions;

        #[inline]
        fn grammar(_: &Self::Extras) -> &#runtime::Grammar<'_> {
            use #runtime::{self as rt, prelude::u8};
            #grammar
        }

        #[inline]
        #[allow(unused, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
        fn scan(
            extras: &Self::Extras,
            input: &[::core::primitive::u8],
            mut at: ::core::primitive::usize,
            mode: ::core::primitive::u16,
        ) -> #runtime::Scan {
            use #runtime::{self as rt, prelude::{Lex, None, Some, u8, u32, usize}};
            #scan
        }
    }
}

/// The same items for a spec with errors. They only have to pass the type check.
pub(crate) fn placeholder(runtime: &TokenStream) -> TokenStream {
    quote! {
        type Storage = #runtime::Fixed<0, 0, 0, 0>;
        const PLAIN: ::core::primitive::u32 = 0;
        const ACTIONS: ::core::primitive::u32 = 0;

        fn grammar(_: &Self::Extras) -> &#runtime::Grammar<'_> {
            ::core::unreachable!()
        }

        fn scan(_: &Self::Extras, _: &[::core::primitive::u8], _: ::core::primitive::usize, _: ::core::primitive::u16) -> #runtime::Scan {
            #runtime::Scan::End
        }
    }
}

/// An expression whose method `find` gives the spans of a rule's groups.
pub(crate) fn group_finder(program: &Program, runtime: &TokenStream) -> TokenStream {
    let mut statics = Statics::default();
    let (kind, value) = grammar::captures(program, &mut statics);
    let tables = parse(&format!(
        "{} const GROUPS: &{kind} = &{value}; GROUPS",
        statics.0
    ));
    quote!(({
        use #runtime::{self as rt, prelude::u8};
        #tables
    }))
}

fn scan_body(matcher: &Matcher<'_>, plans: &[Option<Plan>], shape: Shape) -> String {
    let scanner = |plan: &Option<Plan>| match plan {
        Some(plan) => code::scanner(matcher, plan, shape),
        None => "rt::scan_table(grammar, input, at, mode)".to_owned(),
    };
    let mut body = "let grammar = <Self as Lex<'_>>::grammar(extras);".to_owned();
    if plans.len() == 1 || plans.iter().all(Option::is_none) {
        return body + &scanner(&plans[0]);
    }
    body += "match mode {";
    for (mode, plan) in plans.iter().enumerate() {
        let pattern = if mode + 1 == plans.len() {
            "_".to_owned()
        } else {
            mode.to_string()
        };
        body += &format!("{pattern} => {{ {} }}", scanner(plan));
    }
    body + "}"
}

fn parse(code: &str) -> TokenStream {
    code.parse()
        .expect("the generator writes balanced, well-formed tokens")
}
