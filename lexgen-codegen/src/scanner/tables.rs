//! The contract's tables as Rust expressions.

use lexgen_contract as contract;

use super::literals::Statics;

/// A value that can be written as an expression.
pub(super) trait Expression {
    /// `name` is what to call a static that holds its bytes.
    fn expression(&self, name: &str, statics: &mut Statics) -> String;
}

/// A field's name, what it is if it holds tables, and its value.
type Field<'a> = (&'a str, &'a [&'a str], &'a dyn Expression);

/// Writes structs field by field. A field that is not listed here does not compile.
macro_rules! structs {
    ($($kind:ident { $($field:ident $(= $about:literal)?),* $(,)? })*) => {$(
        impl Expression for contract::$kind<Vec<u8>> {
            fn expression(&self, name: &str, statics: &mut Statics) -> String {
                let Self { $($field),* } = self;
                let fields: &[Field<'_>] = &[$((stringify!($field), &[$($about)?], $field)),*];
                structure(stringify!($kind), fields, name, statics)
            }
        }
    )*};
}

structs! {
    Tables {
        classes,
        class_count,
        contexts = "by class, the context that it leaves for anchors",
        context_count,
        starts = "the start state, by mode and context",
        main,
        first_steps = "by mode and first byte, in two bytes, the next state, or 0xffff for a blank",
        state_runs = "by state, 1 if nothing leads on, or 2 plus the number of its run",
        runs = "by run, four ranges of bytes on which its states stay",
        accepts = "by state, 0 for no match, 1 for a skip, or else 2 plus the outcome",
        first_guarded,
        guards = "look-ahead",
        tracked,
        mode_depth,
    }
    Classes {
        narrow = "by byte, its class",
        blocks = "by block of 64 characters, its leaf",
        leaves = "by leaf and character in the block, its class",
        range_starts = "where each further range of characters starts",
        range_classes = "the class of each of those ranges",
    }
    Transitions { rows = "the next state, by row and class", patches }
    Patches {
        rows = "by state, its row",
        classes = "by state, the one class on which it differs from its row",
        targets = "by state, the next state on that class",
    }
    Guards {
        entry_guards = "by entry, 1 plus its guard, or 0 at the end of a list",
        entry_accepts = "by entry, what it accepts",
        starts = "the start state, by guard and context",
        next,
        at_end = "by state, whether it holds at the end of the input",
    }
    Keywords { short = "up to 8 bytes", long = "beyond 8 bytes" }
    KeywordTable {
        words,
        caseless,
        multiplier,
        slot_bits,
        bucket_bits,
        displacements = "by bucket, what to mix into the slot",
        texts = "by slot, the keyword",
        entries = "by slot, a byte for the length and three for the outcome",
    }
    LaneTable {
        columns = "by byte, its column",
        wide_columns = "the columns of characters beyond ASCII",
        next = "the next state, by column and state",
        packed = "the same transitions, packed for vector registers",
        kinds = "by state, what sort of token ends there",
        outcomes = "by state, the outcome",
        inside,
        is_simple,
        prefix,
        keywords,
        look_ahead = "by rule and next byte, the outcome of a match that looks ahead",
        resumes = "by state, the state to go on from if a token falls back to it",
        entries = "by mode, the state before a token",
        mode_bits = "by mode, its bit",
        validity = "by state, the modes in which the match holds, and those of the skips after it",
        all_states = "more states, from which a long text can choose",
    }
    AllStates {
        columns = "by byte, its column",
        wide_columns = "the columns of characters beyond ASCII",
        next = "the next state, by state and column, in two bytes",
        endings = "by state, in six bytes, how a token ends there",
        entries = "by mode, the state before a token",
        pinned,
    }
    CaptureTables {
        classes, class_count, contexts, context_count, starts, first_steps, step_targets, step_slots,
        ends, slot_lists,
    }
}

fn structure(kind: &str, fields: &[Field<'_>], name: &str, statics: &mut Statics) -> String {
    let mut code = format!("rt::{kind} {{\n");
    for &(field, about, value) in fields {
        let (name, depth) = (
            format!("{name}_{}", field.to_uppercase()),
            statics.about.len(),
        );
        for &about in about {
            statics.about.push(about.to_owned());
        }
        code += &format!("{field}: {},\n", value.expression(&name, statics));
        statics.about.truncate(depth);
    }
    code + "}"
}

macro_rules! literals {
    ($($kind:ty),*) => {$(
        impl Expression for $kind {
            fn expression(&self, _: &str, _: &mut Statics) -> String {
                format!("{self:?}")
            }
        }
    )*};
}

literals!(bool, u8, u32, usize);

impl Expression for u64 {
    fn expression(&self, _: &str, _: &mut Statics) -> String {
        let part = |shift: u32| (self >> shift) as u16;
        let (a, b, c, d) = (part(48), part(32), part(16), part(0));
        format!("0x{a:04x}_{b:04x}_{c:04x}_{d:04x}")
    }
}

impl Expression for Vec<u8> {
    fn expression(&self, name: &str, statics: &mut Statics) -> String {
        statics.slice(name, self, 1)
    }
}

impl Expression for contract::Cells<Vec<u8>> {
    fn expression(&self, name: &str, statics: &mut Statics) -> String {
        let (width, bytes) = match self {
            Self::U8(bytes) => (1, bytes),
            Self::U16(bytes) => (2, bytes),
            Self::U32(bytes) => (4, bytes),
        };
        let bytes = statics.slice(name, bytes, width);
        format!("rt::Cells::U{}({bytes})", 8 * width)
    }
}

impl<T: Expression> Expression for Option<T> {
    fn expression(&self, name: &str, statics: &mut Statics) -> String {
        match self {
            Some(value) => format!("Some({})", value.expression(name, statics)),
            None => "None".to_owned(),
        }
    }
}
