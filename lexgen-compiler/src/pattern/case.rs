//! Case folding of patterns that are already parsed.

use automata_core::translate::map_children;
use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind,
};

/// Which differences of case a rule ignores.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Case {
    #[default]
    Sensitive,
    Unicode,
    Ascii,
}

/// `bytes` in any case. What is not UTF-8 stays as it is.
pub(super) fn literal(bytes: &[u8], case: Case) -> Hir {
    if case == Case::Sensitive {
        return Hir::literal(bytes);
    }
    let mut parts = Vec::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
            match case {
                Case::Ascii => add_ascii_cases(&mut class),
                _ => class.case_fold_simple(),
            }
            parts.push(Hir::class(Class::Unicode(class)));
        }
        parts.push(Hir::literal(chunk.invalid()));
    }
    Hir::concat(parts)
}

/// `hir` with its ASCII letters in either case.
pub(super) fn fold_ascii(hir: &Hir) -> Hir {
    match hir.kind() {
        HirKind::Literal(text) => literal(&text.0, Case::Ascii),
        HirKind::Class(class) => {
            let mut class = class.clone();
            match &mut class {
                Class::Unicode(class) => add_ascii_cases(class),
                Class::Bytes(class) => class.case_fold_simple(),
            }
            Hir::class(class)
        }
        _ => map_children(hir, &fold_ascii),
    }
}

fn add_ascii_cases(class: &mut ClassUnicode) {
    let ascii = class.iter().filter(|range| range.start().is_ascii());
    let mut bytes = ClassBytes::new(
        ascii.map(|range| ClassBytesRange::new(range.start() as u8, range.end().min('\x7F') as u8)),
    );
    bytes.case_fold_simple();
    class.union(&bytes.to_unicode_class().expect("the class is ASCII"));
}
