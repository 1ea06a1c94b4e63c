//! Case folding of patterns that are already parsed.

use automata_core::CollectVec;
use regex_syntax::hir::{
    Capture, Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind,
    Repetition,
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
pub(super) fn fold_ascii(hir: Hir) -> Hir {
    let fold_all = |parts: Vec<Hir>| parts.into_iter().map_vec(fold_ascii);
    match hir.into_kind() {
        HirKind::Empty => Hir::empty(),
        HirKind::Look(look) => Hir::look(look),
        HirKind::Literal(text) => literal(&text.0, Case::Ascii),
        HirKind::Class(Class::Unicode(mut class)) => {
            add_ascii_cases(&mut class);
            Hir::class(Class::Unicode(class))
        }
        HirKind::Class(Class::Bytes(mut class)) => {
            class.case_fold_simple();
            Hir::class(Class::Bytes(class))
        }
        HirKind::Repetition(repetition) => Hir::repetition(Repetition {
            sub: Box::new(fold_ascii(*repetition.sub)),
            ..repetition
        }),
        HirKind::Capture(capture) => Hir::capture(Capture {
            sub: Box::new(fold_ascii(*capture.sub)),
            ..capture
        }),
        HirKind::Concat(parts) => Hir::concat(fold_all(parts)),
        HirKind::Alternation(parts) => Hir::alternation(fold_all(parts)),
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
