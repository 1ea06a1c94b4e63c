//! Chooses which diagnostics to show when there are too many to read.
//!
//! Showing one takes time in proportion to the source file, or to its line, both here and in rustc.
//! So thousands of them would take quadratic time, and nobody would read them.

use automata_core::CollectVec;
use lexgen_compiler::diagnostic::{Diagnostic, Severity};

/// So many diagnostics of one enum or file are shown.
const MOST_SHOWN: usize = 100;

/// The diagnostics that are shown, and what stands for the others.
pub(crate) struct Abridged<'a> {
    pub(crate) shown: Vec<&'a Diagnostic>,
    /// Says how many are left out. It has the severity and the place of the gravest of them.
    pub(crate) rest: Option<Diagnostic>,
}

/// Keeps the first diagnostics in their order. Errors are chosen before warnings, and those before
/// advice, so that the reason for a failure is never among those that are left out.
pub(crate) fn abridge<'a>(diagnostics: &[&'a Diagnostic]) -> Abridged<'a> {
    let mut is_shown = vec![false; diagnostics.len()];
    let mut room = MOST_SHOWN;
    let mut left_out = Vec::new();
    for wanted in [Gravity::Error, Gravity::Warning, Gravity::Advice] {
        for (index, &diagnostic) in diagnostics.iter().enumerate() {
            if gravity(diagnostic) != wanted {
                continue;
            }
            if room > 0 {
                is_shown[index] = true;
                room -= 1;
            } else {
                left_out.push(diagnostic);
            }
        }
    }
    let shown = |index: usize| is_shown[index].then_some(diagnostics[index]);
    Abridged {
        shown: (0..diagnostics.len()).filter_map_vec(shown),
        rest: left_out.first().map(|first| Diagnostic {
            severity: first.severity,
            ..Diagnostic::error(first.place.origin.clone(), count(&left_out))
        }),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Gravity {
    Error,
    Warning,
    Advice,
}

fn gravity(diagnostic: &Diagnostic) -> Gravity {
    match diagnostic.severity {
        Severity::Error => Gravity::Error,
        Severity::Warning(_) => Gravity::Warning,
        Severity::Advice(_) => Gravity::Advice,
    }
}

/// Such as "2 more errors and 1 more warning are not shown".
fn count(left_out: &[&Diagnostic]) -> String {
    let errors = left_out.filter_vec(|it| it.is_error()).len();
    let mut parts = Vec::new();
    for (count, noun) in [(errors, "error"), (left_out.len() - errors, "warning")] {
        match count {
            0 => {}
            1 => parts.push(format!("1 more {noun}")),
            _ => parts.push(format!("{count} more {noun}s")),
        }
    }
    let verb = if left_out.len() == 1 { "is" } else { "are" };
    format!("{} {verb} not shown", parts.join(" and "))
}
