//! Boolean operations on DFAs over one alphabet.

use crate::hashed::Map;
use crate::{Budget, BuildError, CollectVec, Dfa, Label, Limit, PushAll, StateId};

/// The DFA that accepts exactly the strings that `dfa` rejects. State `s` becomes `s + 1`.
pub fn complement(dfa: &Dfa) -> Dfa {
    complement_with(dfa, |label| (!label.accepts()).into())
}

/// As [`complement`], for labels that `negate` knows how to negate.
pub fn complement_with(dfa: &Dfa, negate: impl Fn(Label) -> Label) -> Dfa {
    // The old dead state now accepts, so a new one goes in front of it.
    let shift = |state: &StateId| StateId(state.0 + 1);
    let mut table = vec![StateId::DEAD; dfa.class_count()];
    table.push_all(dfa.table().iter().map(shift));
    let mut labels = vec![Label::REJECT];
    for state in dfa.states() {
        labels.push(negate(dfa.label(state)));
    }
    Dfa::from_table(
        dfa.class_count(),
        table,
        labels,
        dfa.starts().iter().map_vec(shift),
    )
}

/// The DFA of the strings that either accepts.
pub fn union(left: &Dfa, right: &Dfa, budget: &mut Budget) -> Result<Dfa, BuildError> {
    product(
        left,
        right,
        |a, b| (a.accepts() || b.accepts()).into(),
        budget,
    )
}

/// The DFA of the strings that both accept.
pub fn intersection(left: &Dfa, right: &Dfa, budget: &mut Budget) -> Result<Dfa, BuildError> {
    product(
        left,
        right,
        |a, b| (a.accepts() && b.accepts()).into(),
        budget,
    )
}

/// The DFA of the strings that `left` accepts and `right` rejects.
pub fn difference(left: &Dfa, right: &Dfa, budget: &mut Budget) -> Result<Dfa, BuildError> {
    intersection(left, &complement(right), budget)
}

/// Runs two DFAs side by side, pairing their starts in order. Only reachable pairs are built,
/// breadth first, and each is labelled by `combine`.
///
/// # Panics
/// If the two differ in their numbers of classes or of starts.
pub fn product(
    left: &Dfa,
    right: &Dfa,
    combine: impl Fn(Label, Label) -> Label,
    budget: &mut Budget,
) -> Result<Dfa, BuildError> {
    assert_eq!(
        left.class_count(),
        right.class_count(),
        "the alphabets differ"
    );
    assert_eq!(
        left.starts().len(),
        right.starts().len(),
        "the starts do not pair up"
    );

    let mut pairs = Pairs {
        all: vec![DEAD_PAIR],
        states: Map::default(),
    };
    if !combine(Label::REJECT, Label::REJECT).accepts() {
        pairs.states.insert(DEAD_PAIR, StateId::DEAD);
    }
    let mut starts = Vec::new();
    for (&a, &b) in left.starts().iter().zip(right.starts()) {
        starts.push(pairs.state_of((a, b), budget)?);
    }
    let mut dfa = Dfa::new(left.class_count());
    while let Some(&(a, b)) = pairs.all.get(dfa.state_count()) {
        budget.spend(2 * dfa.class_count())?;
        let state = dfa.add_state(combine(left.label(a), right.label(b)));
        let (left_row, right_row, row) = (left.row(a), right.row(b), dfa.row_mut(state));
        for class in 0..row.len() {
            let pair = (left_row[class], right_row[class]);
            // Neighbouring classes mostly go the same way, and hashing is the cost here.
            row[class] = if class > 0 && pair == (left_row[class - 1], right_row[class - 1]) {
                row[class - 1]
            } else {
                pairs.state_of(pair, budget)?
            };
        }
    }
    dfa.set_starts(starts);
    Ok(dfa)
}

type Pair = (StateId, StateId);

const DEAD_PAIR: Pair = (StateId::DEAD, StateId::DEAD);

/// What a look-up costs, in the steps of [`Budget`].
const STEPS_PER_LOOKUP: usize = 24;

struct Pairs {
    all: Vec<Pair>,
    states: Map<Pair, StateId>,
}

impl Pairs {
    fn state_of(&mut self, pair: Pair, budget: &mut Budget) -> Result<StateId, BuildError> {
        budget.spend(STEPS_PER_LOOKUP)?;
        let new = StateId(self.all.len() as u32);
        let state = *self.states.get_or_insert_with(pair, || new);
        if state == new {
            budget.check(Limit::DfaStates, self.all.len())?;
            self.all.push(pair);
        }
        Ok(state)
    }
}
