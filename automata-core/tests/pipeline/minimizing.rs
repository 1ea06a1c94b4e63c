use std::collections::BTreeMap;

use automata_core::shortest::Paths;
use automata_core::{AlphabetBuilder, ClassId, Dfa, Label, StateId, hopcroft};
use fastrand::Rng;

use crate::support::*;

/// Every state is a start, so none is dropped as unreachable.
fn random_dfa(rng: &mut Rng) -> Dfa {
    let (states, class_count, labels) = (rng.u32(1..40), rng.usize(1..4), rng.u32(2..4));
    let mut dfa = Dfa::new(class_count);
    for _ in 0..states {
        let state = dfa.add_state(Label(rng.u32(..labels) * rng.u32(..2)));
        dfa.row_mut(state)
            .fill_with(|| StateId(rng.u32(..=states) * rng.u32(..4).min(1)));
    }
    dfa.set_starts(dfa.states().collect());
    dfa
}

/// Moore's algorithm: a number for each state, equal for equivalent states.
fn equivalence(dfa: &Dfa) -> Vec<usize> {
    let mut blocks: Vec<usize> = dfa.states().map(|it| dfa.label(it).0 as usize).collect();
    for _ in dfa.states() {
        let mut numbers = BTreeMap::new();
        let refine = |state: StateId| {
            let targets: Vec<usize> = dfa.row(state).iter().map(|it| blocks[it.index()]).collect();
            let fresh = numbers.len();
            *numbers
                .entry((blocks[state.index()], targets))
                .or_insert(fresh)
        };
        blocks = dfa.states().map(refine).collect();
    }
    blocks
}

#[test]
fn hopcroft_merges_exactly_the_equivalent_states() {
    for seed in 0..500 {
        let dfa = random_dfa(&mut Rng::with_seed(seed));
        let (minimal, blocks) = (hopcroft::minimize(&dfa), equivalence(&dfa));
        let image = |state: StateId| minimal.starts()[state.index()];
        for a in dfa.states() {
            assert_eq!(minimal.label(image(a)), dfa.label(a));
            for class in dfa.classes() {
                assert_eq!(minimal.next(image(a), class), image(dfa.next(a, class)));
            }
            for b in dfa.states() {
                assert_eq!(
                    image(a) == image(b),
                    blocks[a.index()] == blocks[b.index()],
                    "{seed}"
                );
            }
        }
    }
}

/// With hundreds of classes, `Dfa::new` keeps ranges and `Dfa::from_table` keeps every cell.
#[test]
fn a_sparse_table_behaves_as_a_dense_one() {
    const CLASSES: usize = 600;
    // Few boundaries and few labels make many states equivalent, or nearly so.
    const BOUNDARIES: [usize; 5] = [0, 1, 300, CLASSES - 1, CLASSES];
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let states = rng.u32(1..12);
        let mut sparse = Dfa::new(CLASSES);
        let mut labels = vec![Label::REJECT];
        for _ in 0..states {
            let label = Label(rng.u32(..8).min(1));
            labels.push(label);
            sparse.add_state(label);
        }
        let mut table = vec![StateId::DEAD; labels.len() * CLASSES];
        for change in 0..4 * states {
            let state = StateId(1 + change % states);
            let target = StateId(rng.u32(..=states));
            let [from, to] = [(); 2].map(|()| BOUNDARIES[rng.usize(..BOUNDARIES.len())]);
            let classes = if change < states {
                0..CLASSES
            } else {
                from..to.max(from)
            };
            sparse.row_mut(state)[classes.clone()].fill(target);
            let row = &mut table[state.index() * CLASSES..][..CLASSES];
            row[classes].fill(target);
            assert_eq!(sparse.row(state), row);
            assert_eq!(sparse.table(), table);
        }
        sparse.set_starts(sparse.states().collect());
        let dense = Dfa::from_table(CLASSES, table, labels, sparse.starts().to_vec());
        assert!(sparse.is_sparse() && !dense.is_sparse());
        for state in dense.states() {
            assert_eq!(sparse.row(state), dense.row(state));
            for class in [0, 1, 2, 299, 300, 598, 599].map(ClassId) {
                assert_eq!(sparse.next(state, class), dense.next(state, class));
            }
        }
        assert!(
            hopcroft::minimize(&sparse) == hopcroft::minimize(&dense),
            "{seed}"
        );
    }
}

#[test]
fn each_split_has_its_reason() {
    for seed in 0..100 {
        let dfa = random_dfa(&mut Rng::with_seed(seed));
        let mut blocks = dfa
            .states()
            .map(|it| dfa.label(it))
            .collect::<std::collections::BTreeSet<_>>()
            .len();
        let minimized = hopcroft::minimize_observed(&dfa, |split| {
            let enters = |&state: &StateId| split.splitter.contains(&dfa.next(state, split.class));
            assert!(split.inside.iter().all(enters) && !split.outside.iter().any(enters));
            blocks += 1;
        });
        assert_eq!(minimized.dfa.state_count(), blocks);
        assert!(
            minimized
                .state_of
                .iter()
                .flatten()
                .eq(minimized.dfa.starts())
        );
    }
}

#[test]
fn equal_languages_give_equal_tables() {
    for (left, right) in [
        ("(a|b)*", "(a*b*)*"),
        ("a(ba)*", "(ab)*a"),
        ("a{2,}", "aa+|a{5}"),
    ] {
        let alphabet = partition(AlphabetBuilder::unicode(), &[left, right]);
        assert_eq!(minimal(left, &alphabet), minimal(right, &alphabet));
    }
}

#[test]
fn the_kth_symbol_from_the_end_takes_two_to_the_k_states() {
    for k in 1..=12 {
        let pattern = format!("[01]*1[01]{{{}}}", k - 1);
        let dfa = minimal(
            &pattern,
            &partition(AlphabetBuilder::unicode(), &[&pattern]),
        );
        assert_eq!(dfa.state_count() - 1, 1 << k);
    }
}

#[test]
fn a_long_chain_moves_few_states() {
    // Splitting off the larger half each time would move n² / 2 states.
    let mut dfa = Dfa::new(1);
    let states: Vec<StateId> = (0..10_000)
        .map(|index| dfa.add_state((index > 0).into()))
        .collect();
    for (index, &state) in states.iter().enumerate() {
        dfa.set_next(state, ClassId(0), states[(index + 1) % states.len()]);
    }
    dfa.set_starts(vec![states[0]]);
    let mut moved = 0;
    let minimized = hopcroft::minimize_observed(&dfa, |split| moved += split.inside.len());
    assert_eq!(minimized.dfa.state_count(), 10_001);
    assert!(moved < 50_000, "{moved}");
}

#[test]
fn the_reachable_part_keeps_its_language_and_nothing_else() {
    for seed in 0..100 {
        let mut dfa = random_dfa(&mut Rng::with_seed(seed));
        let starts = vec![StateId(1)];
        let part = dfa.reachable_from(&starts);
        let paths = Paths::new(
            &dfa,
            &[StateId::DEAD, starts[0]],
            &Vec::from_iter(dfa.classes()),
        );
        assert_eq!(part.state_count(), paths.reached().len());
        dfa.set_starts(starts);
        assert_eq!(hopcroft::minimize(&part), hopcroft::minimize(&dfa));
    }
}
