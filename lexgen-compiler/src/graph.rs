//! Questions about the shape of an automaton, whatever its symbols.

use automata_core::{CollectVec, Dfa, StateId};

/// For each state, the states other than the dead one that it leads to.
pub(crate) struct Graph {
    successors: Vec<Vec<StateId>>,
}

impl Graph {
    pub(crate) fn of(dfa: &Dfa) -> Self {
        let mut last_source = vec![u32::MAX; dfa.state_count()];
        let successors = dfa.states().map_vec(|state| {
            let mut targets = Vec::new();
            for &target in dfa.targets(state) {
                if target.0 != 0 && last_source[target.0 as usize] != state.0 {
                    last_source[target.0 as usize] = state.0;
                    targets.push(target);
                }
            }
            targets
        });
        Self { successors }
    }

    /// The same graph with every edge turned round.
    pub(crate) fn reversed(&self) -> Self {
        let mut successors = vec![Vec::new(); self.successors.len()];
        for state in self.states() {
            for target in self.successors(state) {
                successors[target.index()].push(state);
            }
        }
        Self { successors }
    }

    pub(crate) fn successors(&self, state: StateId) -> &[StateId] {
        &self.successors[state.index()]
    }

    /// By state, whether a path of any length leads there from one of `roots`.
    pub(crate) fn reachable(&self, roots: &[StateId]) -> Vec<bool> {
        let mut seen = vec![false; self.successors.len()];
        let mut stack = roots.to_vec();
        while let Some(state) = stack.pop() {
            if !std::mem::replace(&mut seen[state.index()], true) {
                stack.extend_from_slice(self.successors(state));
            }
        }
        seen
    }

    /// Whether `root` and every state that it leads to pass the test. Only those states are visited,
    /// so this may be asked once for each of many modes.
    pub(crate) fn all_reachable(&self, root: StateId, passes: &dyn Fn(StateId) -> bool) -> bool {
        let mut seen = vec![false; self.successors.len()];
        let mut stack = vec![root];
        while let Some(state) = stack.pop() {
            if !passes(state) {
                return false;
            }
            if !std::mem::replace(&mut seen[state.index()], true) {
                stack.extend_from_slice(self.successors(state));
            }
        }
        true
    }

    /// By state, whether a path from it can stay for ever among the `allowed` states, or end at an
    /// allowed one that is `endless` by itself.
    pub(crate) fn endless(
        &self,
        allowed: &dyn Fn(StateId) -> bool,
        endless: &dyn Fn(StateId) -> bool,
    ) -> Vec<bool> {
        let mut predecessors = vec![Vec::new(); self.successors.len()];
        let mut ways_on = vec![0_usize; self.successors.len()];
        for state in self.states().filter(|&state| allowed(state)) {
            ways_on[state.index()] = usize::from(endless(state));
            for &target in self
                .successors(state)
                .iter()
                .filter(|&&target| allowed(target))
            {
                predecessors[target.index()].push(state);
                ways_on[state.index()] += 1;
            }
        }
        let mut finite: Vec<StateId> = self
            .states()
            .filter_vec(|state| ways_on[state.index()] == 0);
        while let Some(state) = finite.pop() {
            for &predecessor in &predecessors[state.index()] {
                ways_on[predecessor.index()] -= 1;
                if ways_on[predecessor.index()] == 0 {
                    finite.push(predecessor);
                }
            }
        }
        ways_on.iter().map_vec(|&ways| ways > 0)
    }

    /// The states that `roots` reach without passing a cycle, each after its predecessors.
    pub(crate) fn before_any_cycle(&self, roots: &[StateId]) -> Vec<StateId> {
        let reachable = self.reachable(roots);
        let live = self.states().filter_vec(|state| reachable[state.index()]);
        let mut waiting = vec![0_usize; self.successors.len()];
        for &state in &live {
            for target in self.successors(state) {
                waiting[target.index()] += 1;
            }
        }
        let mut order: Vec<StateId> = live.filter_vec(|state| waiting[state.index()] == 0);
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            done += 1;
            for &target in self.successors(state) {
                waiting[target.index()] -= 1;
                if waiting[target.index()] == 0 {
                    order.push(target);
                }
            }
        }
        order
    }

    fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.successors.len() as u32).map(StateId)
    }
}
