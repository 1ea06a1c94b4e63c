//! What anchors need to know of the symbol before a token, which picks one of several start states.

use automata_core::look::Neighbor;
use automata_core::{CollectVec, Dfa, StateId};

/// What the rules' anchors need to know of the symbol before a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ContextId(pub usize);

impl ContextId {
    /// The start of the text. Without anchors it is the only context.
    pub const START: Self = Self(0);
}

/// Merges the neighbors after which all of `automata` start alike. Returns one neighbor for each
/// context, and the context of each neighbor.
pub(super) fn contexts(automata: &[&Dfa]) -> (Vec<Neighbor>, Vec<ContextId>) {
    let starts_after = |neighbor| automata.flat_map_vec(|dfa| starts_in(&[neighbor], dfa));
    let mut contexts: Vec<Neighbor> = Vec::new();
    let mut context_of_neighbor = Vec::new();
    for neighbor in Neighbor::ALL {
        let alike = contexts
            .iter()
            .position(|&it| starts_after(it) == starts_after(neighbor));
        context_of_neighbor.push(ContextId(alike.unwrap_or(contexts.len())));
        if alike.is_none() {
            contexts.push(neighbor);
        }
    }
    (contexts, context_of_neighbor)
}

/// From starts that come in groups of one for each neighbor, those for `contexts`.
pub(super) fn starts_in(contexts: &[Neighbor], dfa: &Dfa) -> Vec<StateId> {
    let mut starts = Vec::new();
    for group in dfa.starts().chunks(Neighbor::ALL.len()) {
        for context in contexts {
            starts.push(group[context.index()]);
        }
    }
    starts
}
