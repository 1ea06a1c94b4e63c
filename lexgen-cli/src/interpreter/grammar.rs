//! Lends the compiler's tables to the runtime.

use lexgen::__private::{Cells, Classes, Grammar, Guards, Patches, Transitions};
use lexgen_codegen::__private::tables::{self, Tables, Width};

pub(super) fn borrow(tables: &Tables) -> Grammar<'_> {
    Grammar {
        classes: classes(&tables.classes),
        class_count: tables.class_count,
        contexts: cells(&tables.contexts),
        context_count: tables.context_count,
        starts: cells(&tables.starts),
        main: transitions(&tables.main),
        accepts: cells(&tables.accepts),
        first_guarded: tables.first_guarded,
        guards: tables.guards.as_ref().map_or(Guards::NONE, guards),
        tracked: tables.tracked,
        mode_depth: tables.mode_depth,
    }
}

fn classes(classes: &tables::Classes) -> Classes<'_> {
    Classes {
        narrow: cells(&classes.narrow),
        blocks: cells(&classes.blocks),
        leaves: cells(&classes.leaves),
        range_starts: cells(&classes.range_starts),
        range_classes: cells(&classes.range_classes),
    }
}

fn guards(guards: &tables::Guards) -> Guards<'_> {
    Guards {
        entry_guards: cells(&guards.entry_guards),
        entry_accepts: cells(&guards.entry_accepts),
        starts: cells(&guards.starts),
        next: transitions(&guards.next),
        at_end: cells(&guards.at_end),
    }
}

fn transitions(transitions: &tables::Transitions) -> Transitions<'_> {
    Transitions {
        rows: cells(&transitions.rows),
        patches: transitions.patches.as_ref().map(|patches| Patches {
            rows: cells(&patches.rows),
            classes: cells(&patches.classes),
            targets: cells(&patches.targets),
        }),
    }
}

fn cells(cells: &tables::Cells) -> Cells<'_> {
    match cells.width {
        Width::U8 => Cells::U8(&cells.bytes),
        Width::U16 => Cells::U16(&cells.bytes),
        Width::U32 => Cells::U32(&cells.bytes),
    }
}
