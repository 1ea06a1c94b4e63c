//! The contract's tables as Rust expressions.

use lexgen_contract as contract;

use super::literals::Statics;

/// A value that can be written as an expression.
pub(super) trait Expression {
    /// `name` is what to call a static that holds its bytes.
    fn expression(&self, name: &str, statics: &mut Statics) -> String;
}

/// Writes structs field by field. A field that is not listed here does not compile.
macro_rules! structs {
    ($($kind:ident { $($field:ident),* })*) => {$(
        impl Expression for contract::$kind<Vec<u8>> {
            fn expression(&self, name: &str, statics: &mut Statics) -> String {
                let Self { $($field),* } = self;
                let fields: &[(&str, &dyn Expression)] = &[$((stringify!($field), $field)),*];
                structure(stringify!($kind), fields, name, statics)
            }
        }
    )*};
}

structs! {
    Tables {
        classes, class_count, contexts, context_count, starts, main, accepts, first_guarded, guards,
        tracked, mode_depth
    }
    Classes { narrow, blocks, leaves, range_starts, range_classes }
    Transitions { rows, patches }
    Patches { rows, classes, targets }
    Guards { entry_guards, entry_accepts, starts, next, at_end }
    Keywords { short, long }
    KeywordTable { words, caseless, multiplier, slot_bits, bucket_bits, displacements, texts, entries }
    LaneTable { columns, wide_columns, next, packed, kinds, outcomes, inside }
    CaptureTables {
        classes, class_count, contexts, context_count, starts, first_steps, step_targets, step_slots,
        ends, slot_lists
    }
}

fn structure(
    kind: &str,
    fields: &[(&str, &dyn Expression)],
    name: &str,
    statics: &mut Statics,
) -> String {
    let field = |(field, value): &(&str, &dyn Expression)| {
        let name = format!("{name}_{}", field.to_uppercase());
        format!("{field}: {},", value.expression(&name, statics))
    };
    format!(
        "rt::{kind} {{ {} }}",
        String::from_iter(fields.iter().map(field))
    )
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
        let [a, b, c, d] = [48, 32, 16, 0].map(|shift| (self >> shift) as u16);
        format!("0x{a:04x}_{b:04x}_{c:04x}_{d:04x}")
    }
}

impl Expression for Vec<u8> {
    fn expression(&self, name: &str, statics: &mut Statics) -> String {
        statics.slice(name, self)
    }
}

impl Expression for contract::Cells<Vec<u8>> {
    fn expression(&self, name: &str, statics: &mut Statics) -> String {
        let (width, bytes) = match self {
            Self::U8(bytes) => ("U8", bytes),
            Self::U16(bytes) => ("U16", bytes),
            Self::U32(bytes) => ("U32", bytes),
        };
        format!("rt::Cells::{width}({})", statics.slice(name, bytes))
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
