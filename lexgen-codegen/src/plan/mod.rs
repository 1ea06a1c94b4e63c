//! How each mode's fast scanner will work: what is hashed, what is vectorised, what is left out.

pub(crate) mod bytes;
pub(crate) mod hash;
pub(crate) mod keywords;
pub(crate) mod lanes;
pub(crate) mod states;

use automata_core::{Dfa, StateId, hopcroft};

use self::keywords::Keywords;
use crate::matcher::Matcher;

/// The most states that the default back end writes as code. The rest stay in the tables.
const MAX_STATES: usize = 400;
/// The same for their distance from the start, which bounds how deep the code nests.
const MAX_DEPTH: usize = 24;

/// The automaton that a scanner runs for one mode.
pub(crate) struct Plan {
    pub(crate) mode: usize,
    /// Its starts are by context, and its labels are the matcher's.
    pub(crate) dfa: Dfa,
    pub(crate) keywords: Option<Keywords>,
}

impl Plan {
    /// The mode's automaton as it is.
    pub(crate) fn literal(matcher: &Matcher<'_>, mode: usize) -> Self {
        Self {
            mode,
            dfa: hopcroft::minimize(&of_mode(matcher, mode)),
            keywords: None,
        }
    }

    /// The mode's automaton less its keywords and its far reaches; `None` if it is so large that
    /// the tables would do most of the work anyway.
    pub(crate) fn tuned(matcher: &Matcher<'_>, mode: usize) -> Option<Self> {
        let mut dfa = of_mode(matcher, mode);
        let give_up = dfa.add_state(matcher.give_up());
        let keywords = keywords::extract(matcher, &mut dfa, give_up);
        let mut dfa = hopcroft::minimize(&dfa);
        let near = near_states(&dfa);
        if near.len() > 2 * MAX_STATES {
            return None;
        }
        let kept = near.len().min(MAX_STATES + 1);
        if kept < dfa.state_count() {
            let give_up = dfa.add_state(matcher.give_up());
            for &state in &near[1..kept] {
                for target in dfa
                    .row_mut(state)
                    .iter_mut()
                    .filter(|target| target.index() >= kept)
                {
                    *target = give_up;
                }
            }
            dfa = hopcroft::minimize(&dfa);
        }
        Some(Self {
            mode,
            dfa,
            keywords,
        })
    }
}

fn of_mode(matcher: &Matcher<'_>, mode: usize) -> Dfa {
    let mut dfa = matcher.dfa.clone();
    let first = mode * matcher.context_count;
    dfa.set_starts(matcher.dfa.starts()[first..first + matcher.context_count].to_vec());
    dfa
}

/// The states within [`MAX_DEPTH`] of a start. Numbering is breadth first, so they come first.
fn near_states(dfa: &Dfa) -> Vec<StateId> {
    let (mut done, mut last) = (
        0,
        dfa.starts().iter().map(|start| start.0).max().unwrap_or(0),
    );
    for _ in 0..MAX_DEPTH {
        let level = done + 1..=last;
        done = last;
        last = level
            .flat_map(|state| dfa.row(StateId(state)))
            .fold(last, |last, target| last.max(target.0));
    }
    (0..=last).map(StateId).collect()
}
