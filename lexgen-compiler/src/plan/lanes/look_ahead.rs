//! Decides a match that has a condition on the text after it, as far as the next byte can.
//!
//! For `"?."` with `not_followed_by = "[0-9]"`, the next byte always tells. The result is a row with
//! an outcome for each byte. Where a condition needs more text, or a shorter match would win, the row
//! leaves the token to the scanner.

use automata_core::{ClassId, CollectVec, Dfa, Label, StateId};

use crate::dfa::guards::Guards;
use crate::dfa::outcome::{Entry, OutcomeDfa};

/// What the match of a state is.
pub(super) enum Verdict {
    /// The same whatever follows; `None` if only the scanner can tell.
    Always(Option<Label>),
    /// By the byte that follows.
    ByByte(Vec<Option<Label>>),
}

/// For `state` of `dfa`, whose candidates are `entries`.
pub(super) fn verdict(
    outcome_dfa: &OutcomeDfa<'_>,
    dfa: &Dfa,
    state: StateId,
    entries: &[Entry],
) -> Verdict {
    // A condition such as `\b` also depends on the match's last symbol.
    let mut contexts = Vec::new();
    for source in dfa.states().filter(|&it| dfa.targets(it).contains(&state)) {
        for (&target, &context) in dfa.cells(source).iter().zip(&outcome_dfa.contexts) {
            if target == state && !contexts.contains(&(context as usize)) {
                contexts.push(context as usize);
            }
        }
    }
    let decide = |next| {
        common(
            &contexts
                .iter()
                .map_vec(|&it| winner(outcome_dfa, entries, it, next)),
        )
    };
    let by_class = dfa.classes().map_vec(|class| decide(Some(class)));
    let ends_match = |class: &ClassId| dfa.next(state, *class) == StateId::DEAD;
    let of_classes = |classes: Vec<ClassId>| {
        let ending = classes.filter_vec(ends_match);
        ending.map_vec(|class| by_class[class.index()])
    };

    let mut all = of_classes(dfa.classes().collect_vec());
    all.push(decide(None));
    if all.iter().all(|&label| label == all[0]) {
        return Verdict::Always(all[0]);
    }
    let mut row = outcome_dfa
        .narrow
        .iter()
        .map_vec(|class| by_class[class.index()]);
    row.resize(256, common(&of_classes(outcome_dfa.wide_classes())));
    Verdict::ByByte(row)
}

/// Whether some condition of `entries` can read more than one symbol.
#[inline]
pub(super) fn needs_more(outcome_dfa: &OutcomeDfa<'_>, entries: &[Entry]) -> bool {
    let (guards, contexts) = (outcome_dfa.guards, outcome_dfa.context_count);
    let reads_on = |&start: &StateId| guards.row(start).iter().any(|&next| next > Guards::HOLDS);
    let is_long = |guard: usize| {
        guards.starts()[(guard + 1) * contexts..][..contexts]
            .iter()
            .any(reads_on)
    };
    entries.iter().any(|entry| entry.guard.is_some_and(is_long))
}

/// The label that all of `labels` are.
fn common(labels: &[Option<Label>]) -> Option<Label> {
    let first = *labels.first()?;
    first.filter(|_| labels.iter().all(|&label| label == first))
}

/// The first candidate that holds before a symbol of the class `next`, or at the end of the input.
fn winner(
    outcome_dfa: &OutcomeDfa<'_>,
    entries: &[Entry],
    context: usize,
    next: Option<ClassId>,
) -> Option<Label> {
    let guards = outcome_dfa.guards;
    for entry in entries {
        let Some(guard) = entry.guard else {
            return entry.label.accepts().then_some(entry.label);
        };
        // The first group of starts belongs to no guard.
        let start = guards.starts()[(guard + 1) * outcome_dfa.context_count + context];
        let holds = match next.map(|class| guards.next(start, class)) {
            _ if start <= Guards::HOLDS => start == Guards::HOLDS,
            None => guards.label(start).accepts(),
            Some(state) if state <= Guards::HOLDS => state == Guards::HOLDS,
            Some(_) => return None,
        };
        if holds {
            return Some(entry.label);
        }
    }
    None
}
