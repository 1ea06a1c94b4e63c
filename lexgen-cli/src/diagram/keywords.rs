//! Folds the states that spell keywords into the state of the identifier.
//!
//! With the rules `if` and `[a-z]+`, the states after `i` and after `if` go on just as the state
//! after `x` does, and only the name on the second sets them apart. Give it the identifier's name,
//! and minimization merges all three. Most of a real lexer's states are of this kind.
//!
//! A state is only ever folded into one that reads the same strings from there on, so each path
//! through the DFA is still a path through the picture.

use std::collections::HashMap;

use automata_core::{Dfa, Label, StateId, hopcroft};

/// Which state is drawn in place of which.
pub(crate) struct Folding {
    hosts: Vec<StateId>,
    /// By host, the states in it that accept something else than it does.
    keywords: HashMap<StateId, Vec<StateId>>,
}

impl Folding {
    /// Every state stands for itself.
    pub(crate) fn none(dfa: &Dfa) -> Self {
        Self {
            hosts: dfa.states().collect(),
            keywords: HashMap::new(),
        }
    }

    pub(crate) fn of_keywords(dfa: &Dfa) -> Self {
        let candidates = before_any_cycle(dfa).into_iter();
        let mut keywords: Vec<_> = candidates
            .filter_map(|it| Some((it, host_label(dfa, it)?)))
            .collect();
        // A keyword that found no host keeps its name, which may part others from theirs.
        let hosts = loop {
            let hosts = hosts(dfa, &keywords);
            let tried = keywords.len();
            keywords.retain(|&(state, label)| dfa.label(hosts[state.index()]) == label);
            if keywords.len() == tried {
                break hosts;
            }
        };
        let mut by_host = HashMap::<_, Vec<_>>::new();
        for (state, _) in keywords {
            by_host.entry(hosts[state.index()]).or_default().push(state);
        }
        Self {
            hosts,
            keywords: by_host,
        }
    }

    /// The state that is drawn for `state`.
    pub(crate) fn host(&self, state: StateId) -> StateId {
        self.hosts[state.index()]
    }

    /// The states of the keywords that `host` stands for.
    pub(super) fn keywords(&self, host: StateId) -> &[StateId] {
        self.keywords.get(&host).map_or(&[], Vec::as_slice)
    }

    /// How many states are not drawn.
    pub(crate) fn folded_count(&self) -> usize {
        let hosts = self.hosts.iter().enumerate();
        hosts.filter(|(state, host)| host.index() != *state).count()
    }
}

/// The states that only finitely many strings reach.
fn before_any_cycle(dfa: &Dfa) -> Vec<StateId> {
    let mut ways_in = vec![0usize; dfa.state_count()];
    dfa.table()
        .iter()
        .for_each(|target| ways_in[target.index()] += 1);
    let mut found: Vec<StateId> = dfa.states().filter(|it| ways_in[it.index()] == 0).collect();
    let mut explored = 0;
    while let Some(&state) = found.get(explored) {
        explored += 1;
        for &target in dfa.row(state) {
            ways_in[target.index()] -= 1;
            if ways_in[target.index()] == 0 {
                found.push(target);
            }
        }
    }
    found
}

/// If `state` accepts, the other label of a looping successor that reads no more than it does.
fn host_label(dfa: &Dfa, state: StateId) -> Option<Label> {
    let (label, row) = (dfa.label(state), dfa.row(state));
    let may_host = |&host: &StateId| {
        let mut targets = dfa.row(host).iter().zip(row);
        dfa.label(host).accepts()
            && dfa.row(host).contains(&host)
            && targets.all(|(&theirs, &ours)| theirs == StateId::DEAD || ours != StateId::DEAD)
    };
    let successors = dfa
        .edges(state)
        .into_iter()
        .filter(|(target, _)| may_host(target));
    let (host, _) = successors.max_by_key(|(_, classes)| classes.len())?;
    (label.accepts() && label != dfa.label(host)).then(|| dfa.label(host))
}

/// The host of each state, once `keywords` have their new labels.
fn hosts(dfa: &Dfa, keywords: &[(StateId, Label)]) -> Vec<StateId> {
    let mut relabelled = dfa.clone();
    for &(state, label) in keywords {
        relabelled.set_label(state, label);
    }
    let blocks = hopcroft::minimize_observed(&relabelled, |_| {}).state_of;
    // Each block takes the first of its states in this order, which puts the identifier's first.
    let mut order: Vec<StateId> = dfa.states().collect();
    order.sort_by_cached_key(|&it| {
        (
            relabelled.label(it) != dfa.label(it),
            !dfa.row(it).contains(&it),
        )
    });
    let mut host_of_block = HashMap::new();
    let mut hosts: Vec<StateId> = dfa.states().collect();
    for state in order {
        if let Some(block) = blocks[state.index()] {
            hosts[state.index()] = *host_of_block.entry(block).or_insert(state);
        }
    }
    hosts
}
