//! The tables as Rust source.

use super::literals::Statics;
use crate::captures::Program;
use crate::plan::hash::{KeywordTable, KeywordTables};
use crate::plan::lanes::LaneTable;
use crate::tables::{Cells, Classes, Guards, Tables, Transitions};

/// An expression for the runtime's `Grammar`.
pub(super) fn grammar(tables: &Tables, statics: &mut Statics) -> String {
    let Tables {
        classes,
        class_count,
        context_count,
        first_guarded,
        tracked,
        mode_depth,
        ..
    } = tables;
    let classes = self::classes(statics, classes);
    let main = transitions(statics, "NEXT", &tables.main);
    let guards = tables
        .guards
        .as_ref()
        .map_or("rt::Guards::NONE".to_owned(), |it| guards(statics, it));
    let rest = fields(
        statics,
        "STATE",
        &[
            ("contexts", &tables.contexts),
            ("starts", &tables.starts),
            ("accepts", &tables.accepts),
        ],
    );
    format!(
        "rt::Grammar {{ classes: {classes}, class_count: {class_count}, context_count: {context_count},
         {rest} main: {main}, first_guarded: {first_guarded}, guards: {guards}, tracked: {tracked}, mode_depth: {mode_depth} }}"
    )
}

/// The type of the runtime's `Captures`, and an expression for it.
pub(super) fn captures(program: &Program, statics: &mut Statics) -> (String, String) {
    let Program {
        class_count,
        context_count,
        groups,
        threads,
        words,
        ..
    } = program;
    let classes = classes(statics, &program.classes);
    let rest = fields(
        statics,
        "GROUP",
        &[
            ("contexts", &program.contexts),
            ("starts", &program.starts),
            ("first_steps", &program.first_steps),
            ("step_targets", &program.step_targets),
            ("step_slots", &program.step_slots),
            ("ends", &program.ends),
            ("slot_lists", &program.slot_lists),
        ],
    );
    (
        format!("rt::Captures<'static, {groups}, {threads}, {words}>"),
        format!(
            "rt::Captures {{ classes: {classes}, class_count: {class_count}, context_count: {context_count}, {rest} }}"
        ),
    )
}

/// An expression for the runtime's `Keywords`.
pub(super) fn keywords(tables: &KeywordTables, statics: &mut Statics) -> String {
    let short = keyword_table(&tables.short, "SHORT", statics);
    let long = tables
        .long
        .as_ref()
        .map_or("rt::KeywordTable::NONE".to_owned(), |long| {
            keyword_table(long, "LONG", statics)
        });
    format!("rt::Keywords {{ short: {short}, long: {long} }}")
}

fn keyword_table(table: &KeywordTable, prefix: &str, statics: &mut Statics) -> String {
    let KeywordTable {
        words,
        caseless,
        hash,
        ..
    } = table;
    let (texts, entries) = table.encode();
    let displacements: Vec<u8> = hash
        .displacements
        .iter()
        .flat_map(|it| it.to_le_bytes())
        .collect();
    let [a, b, c, d] = [48, 32, 16, 0].map(|shift| (hash.multiplier >> shift) as u16);
    format!(
        "rt::KeywordTable {{ words: {words}, caseless: {caseless}, multiplier: 0x{a:04x}_{b:04x}_{c:04x}_{d:04x},
         slot_bits: {}, bucket_bits: {}, displacements: {}, texts: {}, entries: {} }}",
        hash.slot_bits,
        hash.bucket_bits,
        statics.slice(&format!("{prefix}_DISPLACEMENTS"), &displacements),
        statics.slice(&format!("{prefix}_TEXTS"), &texts),
        statics.slice(&format!("{prefix}_ENTRIES"), &entries),
    )
}

fn classes(statics: &mut Statics, classes: &Classes) -> String {
    let classes = fields(
        statics,
        "CLASS",
        &[
            ("narrow", &classes.narrow),
            ("blocks", &classes.blocks),
            ("leaves", &classes.leaves),
            ("range_starts", &classes.range_starts),
            ("range_classes", &classes.range_classes),
        ],
    );
    format!("rt::Classes {{ {classes} }}")
}

/// An expression for the runtime's `LaneTable`.
pub(super) fn lanes(table: &LaneTable, statics: &mut Statics) -> String {
    format!(
        "rt::LaneTable {{ columns: {}, next: {}, outcomes: {}, seeking: {}, first_fresh: {}, skips: {:?}, settled: {:?}, known: {:?} }}",
        statics.slice("LANE_COLUMNS", &table.columns),
        statics.slice("LANE_NEXT", &table.next),
        statics.slice("LANE_OUTCOMES", &table.outcomes),
        table.seeking,
        table.first_fresh,
        table.skips,
        table.settled,
        table.known,
    )
}

fn guards(statics: &mut Statics, guards: &Guards) -> String {
    let Guards {
        entry_guards,
        entry_accepts,
        starts,
        next,
        at_end,
    } = guards;
    let rest = fields(
        statics,
        "GUARD",
        &[
            ("entry_guards", entry_guards),
            ("entry_accepts", entry_accepts),
            ("starts", starts),
            ("at_end", at_end),
        ],
    );
    format!(
        "rt::Guards {{ {rest} next: {} }}",
        transitions(statics, "GUARD_NEXT", next)
    )
}

fn transitions(statics: &mut Statics, prefix: &str, transitions: &Transitions) -> String {
    let rows = fields(statics, prefix, &[("rows", &transitions.rows)]);
    let patches =
        transitions
            .patches
            .as_ref()
            .map_or("::core::option::Option::None".to_owned(), |patches| {
                let cells = [
                    ("rows", &patches.rows),
                    ("classes", &patches.classes),
                    ("targets", &patches.targets),
                ];
                format!(
                    "::core::option::Option::Some(rt::Patches {{ {} }})",
                    fields(statics, &format!("{prefix}_PATCH"), &cells)
                )
            });
    format!("rt::Transitions {{ {rows} patches: {patches} }}")
}

fn fields(statics: &mut Statics, prefix: &str, fields: &[(&str, &Cells)]) -> String {
    let field = |&(name, cells): &(&str, &Cells)| {
        let bytes = statics.slice(&format!("{prefix}_{}", name.to_uppercase()), &cells.bytes);
        format!("{name}: rt::Cells::{:?}({bytes}),", cells.width)
    };
    fields.iter().map(field).collect()
}
