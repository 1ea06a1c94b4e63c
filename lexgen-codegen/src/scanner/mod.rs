//! The part of a lexer that comes from the automaton: the fast scanner, and then the tables.
//!
//! It holds no token of the user's, so it is written as text, which rustc parses many times faster
//! than an unoptimised macro can build tokens. The text calls the runtime `rt`, and each of its
//! variables must be listed in the runtime's `v2::prelude`.

mod code;
mod flow;
mod literals;
mod pages;
mod tables;

use lexgen_compiler::captures::GroupFinder;
use lexgen_compiler::dfa::outcome::OutcomeDfa;
use lexgen_compiler::plan::dispatch::Dispatch;
use lexgen_compiler::plan::{Plan, lanes};
use lexgen_compiler::rules::Backend;
use lexgen_compiler::tables::Layout;
use lexgen_contract::BufferLengths;
use proc_macro2::TokenStream;
use quote::quote;

use self::flow::Shape;
use self::literals::Statics;
use self::tables::Expression;

/// The items that make `__Automaton` the runtime's `Automaton`.
pub(crate) fn automaton(outcome_dfa: &OutcomeDfa<'_>, backend: Option<Backend>) -> TokenStream {
    let mut plans = Plan::by_mode(outcome_dfa, backend);
    let mut statics = Statics::default();
    let keywords = keywords(&plans, &mut statics);
    let lanes = (plans[0].as_ref())
        .filter(|_| backend != Some(Backend::Match))
        .and_then(|plan| lanes::Lanes::new(outcome_dfa, plan))
        .map_or(String::new(), |lanes| {
            let table = lanes.table.expression("LANE", &mut statics);
            format!("const LANES: Option<&'static rt::LaneTable<&'static [u8]>> = Some(&{table});")
        });
    if backend == Some(Backend::Table) {
        plans[0] = None;
    }
    let layout = if plans.iter().all(Option::is_some) {
        Layout::Small
    } else {
        Layout::Fast
    };
    let exact = lexgen_compiler::tables::build(outcome_dfa, layout);
    let (scan, first_bytes) = (
        scan_body(outcome_dfa, &plans, shape(backend)),
        first_bytes(&plans),
    );
    let options = options(outcome_dfa);
    let items = format!(
        "#[inline(always)]
        fn scan(_: &(), input: &[u8], mut at: usize, mode: u16, partial: bool) -> rt::Scan {{ {scan} }}
        {first_bytes} {keywords} {lanes} {options}"
    );
    let value = exact.expression("DFA", &mut statics);
    parse(&format!(
        "{} const TABLES: &rt::Tables<&[u8]> = &{value}; {}",
        implementations(exact.buffer_lengths(), "*TABLES", &items),
        statics.0
    ))
}

/// The same items for a spec with errors. They only have to pass the type check.
pub(crate) fn placeholder() -> TokenStream {
    parse(&implementations(
        BufferLengths::default(),
        "::core::unreachable!()",
        "",
    ))
}

fn implementations(lengths: BufferLengths, tables: &str, items: &str) -> String {
    let BufferLengths {
        frames,
        facts,
        threads,
        sets,
    } = lengths;
    format!(
        "impl rt::Storage for __Automaton {{
            type Frames = [u64; {frames}];
            type Facts = [u64; {facts}];
            type Threads = [rt::Thread; {threads}];
            type Sets = [u64; {sets}];
        }}
        impl rt::Automaton for __Automaton {{
            type Handle = ();
            #[inline(always)]
            fn own_handle<'s, T: rt::Lex<'s>>(_: &T::Extras) {{}}
            #[inline(always)]
            fn tables(_: &()) -> rt::Tables<&[u8]> {{ {tables} }}
            {items}
        }}"
    )
}

/// The items that turn on the parts of the driver that only some rules need.
fn options(outcome_dfa: &OutcomeDfa<'_>) -> String {
    let mut items = String::new();
    if outcome_dfa.extends {
        items += "const EXTENDS: bool = true;";
    }
    if let rows @ 1.. = outcome_dfa.rows_per_history {
        items += &format!(
            "const REMEMBERS: bool = true;
            #[inline(always)]
            fn rows_per_history(_: &()) -> u16 {{ {rows} }}"
        );
    }
    items
}

fn first_bytes(plans: &[Option<Plan>]) -> String {
    if !plans.iter().flatten().any(|plan| plan.dispatch.has_table()) {
        return String::new();
    }
    let none = Dispatch::default();
    let row = |plan: &Option<Plan>| {
        let dispatch = plan.as_ref().map_or(&none, |plan| &plan.dispatch);
        format!("*{},", literals::string(&dispatch.first_bytes()))
    };
    let rows: String = plans.iter().map(row).collect();
    format!("const FIRST_BYTES: &'static [[u8; 256]] = &[{rows}];")
}

fn keywords(plans: &[Option<Plan>], statics: &mut Statics) -> String {
    let by_mode = || plans.iter().map(|plan| plan.as_ref()?.keywords.as_ref());
    if by_mode().all(|keywords| keywords.is_none()) {
        return String::new();
    }
    let mut items = String::new();
    for (mode, keywords) in by_mode().enumerate() {
        items += &keywords.map_or("rt::Keywords::NONE,".to_owned(), |keywords| {
            keywords
                .tables
                .expression(&format!("KEYWORDS_{mode}"), statics)
                + ","
        });
    }
    format!("const KEYWORDS: &'static [rt::Keywords<&'static [u8]>] = &[{items}];")
}

/// An expression whose method `find` gives the spans of a rule's groups.
pub(crate) fn group_finder(finder: &GroupFinder, private: &TokenStream) -> TokenStream {
    let mut statics = Statics::default();
    let GroupFinder {
        groups,
        threads,
        words,
        ..
    } = finder;
    let value = finder.tables.expression("GROUP", &mut statics);
    let tables = parse(&format!(
        "{} const GROUPS: &rt::Captures<'static, {groups}, {threads}, {words}> = &rt::Captures({value}); GROUPS",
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

fn scan_body(outcome_dfa: &OutcomeDfa<'_>, plans: &[Option<Plan>], shape: Shape) -> String {
    let scanner = |plan: &Option<Plan>| match plan {
        Some(plan) => code::scanner(outcome_dfa, plan, shape),
        None => "rt::scan_table(TABLES, input, at, mode)".to_owned(),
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
