//! The part of `impl Lex` that comes from the automaton: the tables and the fast scanner.
//!
//! It holds no token of the user's, so it is written as text, which rustc parses many times faster
//! than an unoptimised macro can build tokens.

mod code;
mod flow;
mod grammar;
mod literals;
mod names;
mod pages;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use self::flow::Shape;
use self::literals::Statics;
pub(crate) use self::names::fresh_name;
use crate::captures::Program;
use crate::machine::Machine;
use crate::matcher::Matcher;
use crate::plan::Plan;
use crate::plan::dispatch::Dispatch;
use crate::plan::keywords::Keywords;
use crate::plan::lanes::LaneTable;
use crate::rules::{Backend, RuleSet};
use crate::tables::{Layout, Tables};

/// How generated code names the runtime.
pub(crate) struct Paths<'a> {
    /// The hidden module.
    pub(crate) private: &'a TokenStream,
    /// `<Self as Lex<'s>>`, since a variant may have the name of one of the trait's items.
    pub(crate) own: TokenStream,
    /// Names that may be in scope as patterns, and then cannot be bound.
    pub(crate) variants: &'a [Ident],
}

/// The items from `Storage` to `scan`.
pub(crate) fn items(
    rules: &RuleSet,
    machine: &Machine,
    backend: Option<Backend>,
    mode_depth: usize,
    paths: &Paths<'_>,
) -> TokenStream {
    let matcher = Matcher::new(rules, machine);
    let mut plans = Plan::by_mode(&matcher, backend);
    let keywords = keywords(&plans, paths);
    let lanes = plans[0]
        .as_ref()
        .filter(|_| backend != Some(Backend::Match))
        .and_then(|plan| lanes(&matcher, plan, paths));
    if backend == Some(Backend::Table) {
        plans[0] = None;
    }
    let layout = if plans.iter().all(Option::is_some) {
        Layout::Small
    } else {
        Layout::Fast
    };
    let tables = Tables::new(&matcher, layout, mode_depth);

    let mut statics = Statics::default();
    let grammar = grammar::grammar(&tables, &mut statics);
    let grammar = parse(&format!(
        "{} const GRAMMAR: &rt::Grammar<'static> = &{grammar}; GRAMMAR",
        statics.0
    ));
    let scan = parse(&scan_body(&matcher, &plans, shape(backend)));
    let [frames, facts, threads, sets] = tables.storage().map(Literal::usize_unsuffixed);
    let [plain, actions] = [tables.plain, tables.actions].map(Literal::u32_unsuffixed);
    let Paths {
        private,
        own,
        variants,
    } = paths;
    let ([extras, input, at, mode, partial], locals) = names::free(variants);
    let first_bytes = first_bytes(&plans);
    quote! {
        type Storage = #private::Fixed<#frames, #facts, #threads, #sets>;
        const PLAIN: ::core::primitive::u32 = #plain;
        const ACTIONS: ::core::primitive::u32 = #actions;

        #[inline(always)]
        #[allow(unused, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
        fn scan(
            #extras: &#own::Extras,
            #input: &[::core::primitive::u8],
            mut #at: ::core::primitive::usize,
            #mode: ::core::primitive::u16,
            #partial: ::core::primitive::bool,
        ) -> #private::Scan {
            use #private::{self as rt, prelude::{From, None, Some, u8, u32, usize}};
            #locals
            let grammar = #own::grammar(extras);
            let first_bytes = #own::FIRST_BYTES;
            let keywords = #own::KEYWORDS;
            #scan
        }

        #[inline]
        fn grammar(_: &#own::Extras) -> &'static #private::Grammar<'static> {
            use #private as rt;
            #grammar
        }

        #first_bytes
        #keywords
        #lanes
    }
}

/// The same items for a spec with errors. They only have to pass the type check.
pub(crate) fn placeholder(Paths { private, own, .. }: &Paths<'_>) -> TokenStream {
    quote! {
        type Storage = #private::Fixed<0, 0, 0, 0>;
        const PLAIN: ::core::primitive::u32 = 0;
        const ACTIONS: ::core::primitive::u32 = 0;

        fn grammar(_: &#own::Extras) -> &'static #private::Grammar<'static> {
            ::core::unreachable!()
        }

        fn scan(_: &#own::Extras, _: &[::core::primitive::u8], _: ::core::primitive::usize, _: ::core::primitive::u16, _: ::core::primitive::bool) -> #private::Scan {
            #private::Scan::end(0)
        }
    }
}

fn first_bytes(plans: &[Option<Plan>]) -> Option<TokenStream> {
    plans
        .iter()
        .flatten()
        .find(|plan| plan.dispatch.has_table())?;
    let none = Dispatch::default();
    let row = |plan: &Option<Plan>| {
        let dispatch = plan.as_ref().map_or(&none, |plan| &plan.dispatch);
        format!("*{},", literals::string(&dispatch.first_bytes()))
    };
    let rows = parse(&plans.iter().map(row).collect::<String>());
    Some(quote!(const FIRST_BYTES: &'static [[::core::primitive::u8; 256]] = &[#rows];))
}

fn keywords(plans: &[Option<Plan>], Paths { private, .. }: &Paths<'_>) -> Option<TokenStream> {
    let by_mode = || plans.iter().map(|plan| plan.as_ref()?.keywords.as_ref());
    by_mode().flatten().next()?;
    let table = |keywords: Option<&Keywords>| {
        let Some(keywords) = keywords else {
            return "rt::Keywords::NONE,".to_owned();
        };
        let mut statics = Statics::default();
        let table = grammar::keywords(&keywords.tables, &mut statics);
        format!("{{ {} {table} }},", statics.0)
    };
    let tables = parse(&by_mode().map(table).collect::<String>());
    Some(quote! {
        const KEYWORDS: &'static [#private::Keywords<'static>] = {
            use #private as rt;
            &[#tables]
        };
    })
}

fn lanes(
    matcher: &Matcher<'_>,
    plan: &Plan,
    Paths { private, .. }: &Paths<'_>,
) -> Option<TokenStream> {
    let mut statics = Statics::default();
    let table = grammar::lanes(&LaneTable::new(matcher, plan)?, &mut statics);
    let table = parse(&format!(
        "{} ::core::option::Option::Some(&{table})",
        statics.0
    ));
    Some(quote! {
        const LANES: ::core::option::Option<&'static #private::LaneTable<'static>> = {
            use #private as rt;
            #table
        };
    })
}

/// An expression whose method `find` gives the spans of a rule's groups.
pub(crate) fn group_finder(program: &Program, private: &TokenStream) -> TokenStream {
    let mut statics = Statics::default();
    let (kind, value) = grammar::captures(program, &mut statics);
    let tables = parse(&format!(
        "{} const GROUPS: &{kind} = &{value}; GROUPS",
        statics.0
    ));
    quote!({
        use #private::{self as rt, prelude::u8};
        #tables
    })
}

fn shape(backend: Option<Backend>) -> Shape {
    if backend == Some(Backend::Match) {
        Shape::Flat
    } else {
        Shape::Nested
    }
}

fn scan_body(matcher: &Matcher<'_>, plans: &[Option<Plan>], shape: Shape) -> String {
    let scanner = |plan: &Option<Plan>| match plan {
        Some(plan) => code::scanner(matcher, plan, shape),
        None => "rt::scan_table(grammar, input, at, mode)".to_owned(),
    };

    if plans.len() == 1 || plans.iter().all(Option::is_none) {
        return scanner(&plans[0]);
    }
    let mut body = "match mode {".to_owned();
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
