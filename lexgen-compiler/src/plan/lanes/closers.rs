//! Keeps the lanes in step over a token that has `until`.
//!
//! The rule for `r"` matches only the opener. Lanes that went on from there with the next token would
//! take the closing quote for an opening one, and have strings and code swapped from then on. So they
//! read on to the first byte of the closer. That is only a guess, and the scanner decides the token.

use automata_core::{ClassId, CollectVec, Dfa, StateId};

use crate::dfa::outcome::{Accept, OutcomeDfa};
use crate::extension::{Extension, Piece};
use crate::rules::Outcome;

/// Makes each state of `dfa` that ends an opener read on to its closer.
pub(super) fn read_on(outcome_dfa: &OutcomeDfa<'_>, dfa: &mut Dfa) {
    if !outcome_dfa.extends {
        return;
    }
    for state in dfa.states().collect_vec() {
        let is_last = dfa.row(state).iter().all(|&next| next == StateId::DEAD);
        let Some(closer) = closer_of(outcome_dfa, dfa, state).filter(|_| is_last) else {
            continue;
        };
        let end = dfa.add_state(outcome_dfa.keyword_or_give_up());
        dfa.set_label(state, outcome_dfa.keyword_or_give_up());
        dfa.row_mut(state).fill(state);
        dfa.set_next(state, closer, end);
    }
}

/// The class of the closer's first byte, if `state` matches an opener whose closer starts with ASCII text.
fn closer_of(outcome_dfa: &OutcomeDfa<'_>, dfa: &Dfa, state: StateId) -> Option<ClassId> {
    let label = dfa.label(state);
    let Accept::Outcome(outcome) =
        (label < outcome_dfa.give_up()).then(|| outcome_dfa.accept(label))?
    else {
        return None;
    };
    let action = Outcome::Action(outcome.checked_sub(outcome_dfa.plain)?);
    let rule = outcome_dfa
        .rules
        .rules
        .iter()
        .find(|rule| rule.outcome == action)?;
    let Some(Extension::Until(closer)) = &rule.extension else {
        return None;
    };
    let Piece::Text(text) = closer.pieces.first()? else {
        return None;
    };
    let class = *outcome_dfa.narrow.get(usize::from(*text.first()?))?;
    // If other symbols share the class, the lanes would stop at those too, and gain nothing.
    let ranges = outcome_dfa.alphabet.ranges(class);
    matches!(ranges, [range] if range.first == range.last).then_some(class)
}
