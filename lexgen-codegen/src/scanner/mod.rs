//! The part of a lexer that comes from the automaton: the fast scanner, and then the tables.
//!
//! It holds no token of the user's, so it is written as text, which rustc parses many times faster
//! than an unoptimised macro can build tokens. The text calls the runtime `rt`, and each of its
//! variables must be listed in the runtime's `v3::prelude`.

mod answers;
mod blocks;
mod code;
mod flat;
#[cfg(feature = "build")]
pub(crate) mod layout;
mod literals;
mod names;
mod nested;
mod runs;
mod tables;

use automata_core::CollectVec;
use lexgen_compiler::captures::GroupFinder;
use lexgen_compiler::dfa::outcome::OutcomeDfa;
use lexgen_compiler::plan::{Plan, lanes};
use lexgen_compiler::rules::Backend;
use lexgen_compiler::tables::Layout;
use lexgen_contract::BufferLengths;
use proc_macro2::TokenStream;
use quote::quote;

use self::code::{Scanner, Shape};
use self::literals::Statics;
use self::names::OutcomeNames;
use self::tables::Expression;

/// Where generated code goes.
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(not(feature = "build"), expect(dead_code))]
pub(crate) enum Destination {
    /// Straight to rustc, so names and comments would only cost time.
    Macro,
    File,
    /// A file that has the runtime in it, less `tokenize`.
    Standalone,
}

/// A scanner of at most this many arms is a few kilobytes.
const SMALL_SCANNER: usize = 120;
const IS_SMALL: &str = "\nconst HAS_SMALL_SCANNER: bool = true;\n";
/// The scanner of a mode that has no code of its own.
const WALK_TABLES: &str = "rt::scan_table(TABLES, input, at, mode)\n";

/// The items that make `__Automaton` the runtime's `Automaton`. Those about the `actions` come from
/// the caller.
pub(crate) fn automaton(
    outcome_dfa: &OutcomeDfa<'_>,
    actions: &str,
    backend: Option<Backend>,
    destination: Destination,
) -> String {
    let modes = &outcome_dfa.rules.modes;
    let plans = Plan::by_mode(outcome_dfa, backend);
    let mut statics = Statics::default();
    let is_for_people = destination != Destination::Macro;
    let scan = match backend {
        Some(Backend::Table) => IS_SMALL.to_owned() + &function("scan", WALK_TABLES),
        Some(Backend::Match) => scan(outcome_dfa, &plans, modes, Shape::Flat, is_for_people),
        _ => scan(outcome_dfa, &plans, modes, Shape::Nested, is_for_people),
    };
    let is_all_code = backend != Some(Backend::Table) && plans.len() == outcome_dfa.mode_count();
    let layout = if is_all_code {
        Layout::Small
    } else {
        Layout::Fast
    };
    let mut items = options(outcome_dfa) + actions + &answers::items(outcome_dfa.rules) + &scan;
    items += &keywords(&plans, modes, &mut statics);
    if backend != Some(Backend::Match) && destination != Destination::Standalone {
        items += &lanes(outcome_dfa, &plans, &mut statics);
    }
    // Rules for the inside of a string often have only short tokens, which the scanner finds as fast.
    // The slot then only carries the cache of another enum.
    if backend == Some(Backend::Vector) && plans.iter().any(Plan::has_long_tokens) {
        items += "\nconst ITERATES_ON_LANES: bool = true;\n";
    }
    items += &first_bytes(&plans, modes);

    let slot = match backend {
        Some(Backend::Vector) => "rt::VectorSlot",
        _ => "()",
    };
    let exact = lexgen_compiler::tables::build(outcome_dfa, layout);
    statics.about = vec!["The whole DFA".to_owned()];
    let value = exact.expression("DFA", &mut statics);
    format!(
        "{}\n// The whole DFA, for the tokens that the scanner leaves undecided.
        const TABLES: &rt::Tables<&[u8]> = &{value};\n{}",
        implementations(exact.buffer_lengths(), slot, "*TABLES", &items),
        statics.code
    )
}

/// The same items for a spec with errors. They only have to pass the type check.
pub(crate) fn placeholder() -> String {
    implementations(BufferLengths::default(), "()", "::core::unreachable!()", "")
}

fn implementations(lengths: BufferLengths, slot: &str, tables: &str, items: &str) -> String {
    let BufferLengths {
        frames,
        facts,
        threads,
        sets,
    } = lengths;
    let (imports, frames) = answers::frames(frames);
    format!(
        "{imports}impl rt::Storage for __Automaton {{
            type Frames = {frames};
            type Facts = [u64; {facts}];
            type Threads = [rt::Thread; {threads}];
            type Sets = [u64; {sets}];
            type Slot = {slot};
        }}

        impl rt::Automaton for __Automaton {{
            type Handle = ();

            #[inline(always)]
            fn own_handle<'s, T: rt::Lex<'s>>(_: &T::Extras) {{}}

            #[inline(always)]
            fn tables(_: &()) -> rt::Tables<&[u8]> {{
                {tables}
            }}
        {items}}}\n"
    )
}

/// The items that turn on the parts of the driver that only some rules need.
fn options(outcome_dfa: &OutcomeDfa<'_>) -> String {
    let mut items = String::new();
    if outcome_dfa.extends {
        items += "\nconst EXTENDS: bool = true;\n";
    }
    if let rows @ 1.. = outcome_dfa.rows_per_history {
        items += &format!(
            "\nconst REMEMBERS: bool = true;\n
            #[inline(always)]
            fn rows_per_history(_: &()) -> u16 {{\n{rows}\n}}\n"
        );
    }
    items
}

fn function(name: &str, body: &str) -> String {
    format!(
        "\n#[inline(always)]
        fn {name}(_: &(), input: &[u8], mut at: usize, mode: u16, partial: bool) -> Scan {{
        {body}}}\n"
    )
}

/// The function `scan`, and what says how much of it each call of `next` gets a copy of.
fn scan(
    outcome_dfa: &OutcomeDfa<'_>,
    plans: &[Plan],
    modes: &[String],
    shape: Shape,
    is_for_people: bool,
) -> String {
    let outcomes = is_for_people.then(|| OutcomeNames::new(outcome_dfa));
    let outcomes = &outcomes.unwrap_or_default();
    let scanner = |plan| {
        let ways = |plan: &Plan| names::ways(outcome_dfa.alphabet, &plan.dfa);

        // The `cfg!` keeps this code out of the macro's build.
        let ways = if cfg!(feature = "build") && is_for_people {
            ways(plan)
        } else {
            Vec::new()
        };
        Scanner {
            outcome_dfa,
            plan,
            shape,
            outcomes,
            ways,
        }
    };
    let code = |plan| scanner(plan).code();
    let body = if let [plan] = plans {
        code(plan)
    } else {
        let arm = |(plan, name): (_, &String)| {
            let &Plan { mode, .. } = plan;
            let is_last = mode + 1 == outcome_dfa.mode_count();
            let pattern = if is_last {
                "_".into()
            } else {
                mode.to_string()
            };
            format!(
                "// In the mode {name}.\n{pattern} => {{\n{}}}\n",
                code(plan)
            )
        };
        let mut arms = plans.iter().zip(modes).map_vec(arm).join("");
        if plans.len() < outcome_dfa.mode_count() {
            arms += "// Code for every mode would be too much, so the others walk the tables.\n";
            arms += &format!("_ => {{\n{WALK_TABLES}}}\n");
        }
        format!("match mode {{\n{arms}}}\n")
    };
    let constants = format!(
        "const SKIP: rt::Outcome = rt::Outcome::SKIP;
        const ERROR: rt::Outcome = rt::Outcome::ERROR;\n{}\n",
        outcomes.declarations()
    );
    let scan = function("scan", &(constants.clone() + &body));
    let mut size = 0;
    for plan in plans {
        size += plan.size();
    }
    if size <= SMALL_SCANNER {
        return IS_SMALL.to_owned() + &scan;
    }
    let Some(head) = scanner(&plans[0]).head() else {
        return scan;
    };
    let only_initial = "if mode != 0 {\nreturn Scan::undecided(at);\n}\n";
    scan + "\n// The commonest tokens again, in little enough code to copy to each call of `next`."
        + &function("scan_head", &(constants + only_initial + &head))
}

fn first_bytes(plans: &[Plan], modes: &[String]) -> String {
    if !plans.iter().any(|plan| plan.dispatch.has_table()) {
        return String::new();
    }
    // Modes that have no plan have no row either.
    let row = |(plan, mode): (&Plan, &String)| {
        let bytes = literals::table(&plan.dispatch.first_bytes());
        format!("// In the mode {mode}.\n*{bytes},\n")
    };
    format!(
        "\n// By byte, the outcome if it is a whole token. 0xfd is a blank, and 0xfe starts the likeliest longer token.
        const FIRST_BYTES: &'static [[u8; 256]] = &[\n{}];\n",
        plans.iter().zip(modes).map_vec(row).join("")
    )
}

fn keywords(plans: &[Plan], modes: &[String], statics: &mut Statics) -> String {
    if plans.iter().all(|plan| plan.keywords.is_none()) {
        return String::new();
    }
    let mut items = String::new();
    for (plan, mode) in plans.iter().zip(modes) {
        statics.about = vec![format!("The keywords of the mode {mode}")];
        let name = format!("KEYWORDS_{}", plan.mode);
        items += &match &plan.keywords {
            Some(keywords) => keywords.tables.expression(&name, statics) + ",\n",
            None => "rt::Keywords::NONE,\n".to_owned(),
        };
    }
    format!(
        "\n// By mode, a perfect hash table of the keywords.
        const KEYWORDS: &'static [rt::Keywords<&'static [u8]>] = &[\n{items}];\n"
    )
}

fn lanes(outcome_dfa: &OutcomeDfa<'_>, plans: &[Plan], statics: &mut Statics) -> String {
    let mut items = String::new();
    for (index, table) in lanes::tables(outcome_dfa, plans).iter().enumerate() {
        statics.about = vec![format!("Lane table {index}")];
        items += &(table.expression(&format!("LANE_{index}"), statics) + ",\n");
    }
    format!(
        "\n// The automata that the vector engine runs on many stretches of the input at once.
        const LANE_TABLES: &'static [rt::LaneTable<&'static [u8]>] = &[\n{items}];\n"
    )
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
        statics.code
    ));
    quote!({
        use #private::{self as rt, prelude::u8};
        #tables
    })
}

pub(crate) fn parse(code: &str) -> TokenStream {
    // proc-macro2 would first check the text with its own lexer, unoptimised. That took longer than
    // building a small lexer's automata.
    let tokens = match proc_macro::is_available() {
        true => code.parse::<proc_macro::TokenStream>().ok().map(Into::into),
        false => code.parse().ok(),
    };
    tokens.expect("the generator writes balanced, well-formed tokens")
}
