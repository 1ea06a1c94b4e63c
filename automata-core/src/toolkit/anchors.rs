//! Turns anchors into plain states, so that no other operation has to know of them.

use std::collections::HashMap;

use regex_syntax::hir::LookSet;

use crate::look::{self, Neighbor, NeighborSet, Neighbors};
use crate::{Alphabet, Budget, BuildError, EpsilonKind, Limit, Nfa, NfaBuilder, StateId};

/// A state of the anchored NFA, with what was just read and what the anchors since allow next.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    state: StateId,
    before: Neighbor,
    after: NeighborSet,
}

/// An NFA without anchors that accepts the same whole strings, and is a constant factor larger.
pub(super) fn resolve(
    nfa: &Nfa,
    alphabet: &Alphabet,
    looks: LookSet,
    budget: &mut Budget,
) -> Result<Nfa, BuildError> {
    let neighbors = Neighbors::new(alphabet, looks);
    let mut builder = NfaBuilder::new(alphabet.class_count());
    let start = Place {
        state: nfa.start(),
        before: Neighbor::Edge,
        after: NeighborSet::ALL,
    };
    let mut places = vec![start];
    let mut ids = HashMap::from([(start, StateId(0))]);
    while let Some(&place) = places.get(builder.state_count()) {
        budget.check(Limit::NfaStates, places.len())?;
        let mut id_of = |place| {
            *ids.entry(place).or_insert_with(|| {
                places.push(place);
                StateId(places.len() as u32 - 1)
            })
        };
        let source = builder.add_state();
        if place.after.contains(Neighbor::Edge) {
            builder.set_label(source, nfa.label(place.state));
        }
        for edge in nfa.epsilons(place.state) {
            let after = NeighborSet::matching(|after| {
                place.after.contains(after)
                    && !matches!(edge.kind, EpsilonKind::Look(it) if !look::holds(it, place.before, after))
            });
            builder.add_epsilon(
                source,
                id_of(Place {
                    state: edge.target,
                    after,
                    ..place
                }),
            );
        }
        for edge in nfa.moves(place.state) {
            for kind in Neighbor::ALL
                .into_iter()
                .filter(|&kind| place.after.contains(kind))
            {
                let mut classes = nfa.classes(edge.set).to_vec();
                budget.spend(classes.len())?;
                classes.retain(|&class| neighbors.of_class(class) == kind);
                if !classes.is_empty() {
                    let set = builder.add_set(&classes);
                    let target = Place {
                        state: edge.target,
                        before: kind,
                        after: NeighborSet::ALL,
                    };
                    builder.add_move(source, set, id_of(target));
                }
            }
        }
    }
    Ok(builder.build(vec![StateId(0)]))
}
