//! The DFA of a lazy rule that has a condition: `followed_by`, `not_followed_by`, `trailing` or `except`.
//!
//! A lazy rule follows the paths through its NFA in order of preference, and a match ends all the less
//! preferred ones. With a condition, only a match that meets it may do so. On `#ab#`, the rule `#.*?`
//! followed by `#` has to go on after `#` and after `#a`.
//!
//! Whether a look-ahead holds is not known until later. So a match leaves a *check* in its place in the
//! list of paths, and the check reads on with them. If it holds, the paths after it end. If it fails, it
//! is dropped. A path that matches behind checks that are still open is a match only if they all fail,
//! and that becomes part of its guard. So no engine knows of any of this, and time stays linear.
//!
//! The invariant: a match is left only if no shorter, more preferred one meets the condition. The
//! longest one that is left is therefore the most preferred.
//!
//! A state holds a set of open checks, so the DFA can be as large as that of `.*` and the look-ahead.

use automata_core::hashed::Interner;
use automata_core::look::{self, Neighbor, NeighborSet};
use automata_core::{
    BuildError, ClassId, Closure, CollectVec, Dfa, Label, Limit, Nfa, StateId, order, product,
};

use super::guards::next_to;
use super::language::PatternCompiler;

/// What it costs to step and to hash one entry of a list, in the steps of a `Budget`.
const STEPS_PER_ENTRY: usize = 8;

/// What a match must meet.
pub(super) struct Conditions {
    /// The minimal DFA of the texts that may follow, up to the end of the input.
    pub(super) look_ahead: Dfa,
    /// The DFA of the rule's `except`.
    pub(super) except: Option<Dfa>,
}

/// One entry in the order of preference.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Entry {
    /// A state of the rule's NFA.
    Path(StateId),
    /// The look-ahead of an earlier match, as a state of its DFA.
    Check(StateId),
}

/// A state of the new DFA.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Progress {
    /// The most preferred first. The last is a path, and no entry is there twice.
    entries: Vec<Entry>,
    /// A state of [`Conditions::except`].
    except: StateId,
    before: Neighbor,
}

/// For each neighbor before which the text is a match, the checks that must fail.
type Ending = Vec<(Neighbor, Vec<StateId>)>;

/// The DFA of `nfa` under `conditions`, and for each of its labels the texts that may follow a match.
/// Those say only that no earlier match has won; the match's own look-ahead is not in them.
pub(super) fn determinize(
    nfa: &Nfa,
    conditions: &Conditions,
    compiler: &mut PatternCompiler<'_>,
) -> Result<(Dfa, Vec<Dfa>), BuildError> {
    let mut construction = Construction {
        nfa,
        conditions,
        holds: certain_state(&conditions.look_ahead),
        closure: Closure::new(nfa),
        states: Interner::starting_with(Progress::DEAD),
        endings: Interner::starting_with(Ending::new()),
    };
    let mut dfa = construction.run(compiler)?;
    let mut sequels = Vec::new();
    for ending in construction.endings.values() {
        sequels.push(sequel(ending, &conditions.look_ahead, compiler)?);
    }
    // Where one check or another is sure to hold, the text is no match.
    dfa.relabel(|_, label| match sequels[label.0 as usize].start() {
        StateId::DEAD => Label::REJECT,
        _ => label,
    });
    Ok((compiler.minimize(&dfa)?, sequels))
}

/// The state of a minimal DFA that accepts whatever follows.
fn certain_state(dfa: &Dfa) -> Option<StateId> {
    dfa.states()
        .find(|&state| dfa.label(state).accepts() && dfa.row(state).iter().all(|&it| it == state))
}

/// The minimal DFA of the texts before which `ending` is a match.
fn sequel(
    ending: &Ending,
    look_ahead: &Dfa,
    compiler: &mut PatternCompiler<'_>,
) -> Result<Dfa, BuildError> {
    let mut all = next_to(NeighborSet::matching(|_| false), compiler);
    for (after, checks) in ending {
        let after = NeighborSet::matching(|it| it == *after);
        let mut texts = next_to(after, compiler);
        for &check in checks {
            let mut holds = look_ahead.clone();
            holds.set_starts(vec![check; Neighbor::ALL.len()]);
            texts = compiler.both(&texts, &product::complement(&holds))?;
        }
        all = product::union(&all, &texts, compiler.budget)?;
    }
    compiler.minimize(&all)
}

impl Progress {
    const DEAD: Self = Self {
        entries: Vec::new(),
        except: StateId::DEAD,
        before: Neighbor::Edge,
    };
}

struct Construction<'a> {
    nfa: &'a Nfa,
    conditions: &'a Conditions,
    /// The state in which a check has held.
    holds: Option<StateId>,
    closure: Closure<'a>,
    states: Interner<Progress>,
    /// By label.
    endings: Interner<Ending>,
}

impl Construction<'_> {
    fn run(&mut self, compiler: &mut PatternCompiler<'_>) -> Result<Dfa, BuildError> {
        let neighbors = compiler.neighbors;
        let starts = Neighbor::ALL.map_vec(|before| self.start(neighbors.representative(before)));
        let kinds = Neighbor::ALL.filter_vec(|&it| neighbors.representative(it) == it);
        let mut dfa = Dfa::new(self.nfa.class_count());
        while let Some(progress) = self.states.values().get(dfa.state_count()).cloned() {
            let state_count = self.states.values().len();
            compiler.budget.check(Limit::DfaStates, state_count)?;
            let state = dfa.add_state(Label::REJECT);
            let mut ending = Ending::new();
            for &after in &kinds {
                let (entries, checks) = self.close(&progress, after, compiler)?;
                if let Some(checks) = checks {
                    ending.push((after, checks));
                }
                for class in dfa.classes().filter(|&it| neighbors.of_class(it) == after) {
                    let cost = STEPS_PER_ENTRY * (1 + entries.len());
                    compiler.budget.spend(cost)?;
                    let except = self.conditions.except.as_ref();
                    let next = Progress {
                        entries: self.step(&entries, class),
                        except: except.map_or(StateId::DEAD, |it| it.next(progress.except, class)),
                        before: after,
                    };
                    dfa.set_next(state, class, self.state_of(next));
                }
            }
            dfa.set_label(state, Label(self.endings.index_of(ending) as u32));
        }
        dfa.set_starts(starts);
        Ok(dfa)
    }

    fn start(&mut self, before: Neighbor) -> StateId {
        let except = self.conditions.except.as_ref();
        self.state_of(Progress {
            entries: vec![Entry::Path(self.nfa.start())],
            except: except.map_or(StateId::DEAD, |it| it.starts()[before.index()]),
            before,
        })
    }

    fn state_of(&mut self, progress: Progress) -> StateId {
        if progress.entries.is_empty() {
            return StateId::DEAD;
        }
        StateId(self.states.index_of(progress) as u32)
    }

    /// Follows the ε-edges, given the next symbol's kind, and puts a check where a path matches.
    /// If one does, this also gives the checks ahead of it.
    fn close(
        &mut self,
        progress: &Progress,
        after: Neighbor,
        compiler: &mut PatternCompiler<'_>,
    ) -> Result<(Vec<Entry>, Option<Vec<StateId>>), BuildError> {
        let before = progress.before;
        let is_excepted = (self.conditions.except.as_ref())
            .is_some_and(|it| NeighborSet::from(it.label(progress.except)).contains(after));
        let own_check = self.conditions.look_ahead.starts()[before.index()];
        let mut closed = Vec::new();
        let mut reached = Interner::default();
        let mut checks = Vec::new();
        let mut checks_of_match = None;
        for &entry in &progress.entries {
            let seed = match entry {
                Entry::Path(seed) => seed,
                Entry::Check(check) => {
                    checks.push(check);
                    closed.push(entry);
                    continue;
                }
            };
            let holds = |anchor| look::holds(anchor, before, after);
            for &member in self.closure.passing(&[seed], holds) {
                // An earlier path to the same state is behind fewer checks, so it is always better.
                if !reached.insert(member) {
                    continue;
                }
                if !self.nfa.moves(member).is_empty() {
                    closed.push(Entry::Path(member));
                } else if self.nfa.label(member).accepts() && !is_excepted {
                    order::sort(&mut checks);
                    checks_of_match = Some(checks.clone());
                    closed.push(Entry::Check(own_check));
                }
            }
            compiler
                .budget
                .spend(STEPS_PER_ENTRY * self.closure.steps())?;
        }
        Ok((closed, checks_of_match))
    }

    /// The entries that are left after a symbol of `class`.
    fn step(&self, entries: &[Entry], class: ClassId) -> Vec<Entry> {
        let mut next = Interner::default();
        for &entry in entries {
            match entry {
                Entry::Path(state) => {
                    for edge in self.nfa.moves(state) {
                        if self.nfa.classes(edge.set).binary_search(&class).is_ok() {
                            next.insert(Entry::Path(edge.target));
                        }
                    }
                }
                Entry::Check(state) => match self.conditions.look_ahead.next(state, class) {
                    StateId::DEAD => {}
                    state if Some(state) == self.holds => break,
                    state => _ = next.insert(Entry::Check(state)),
                },
            }
        }
        let mut next = next.into_values();
        while next.pop_if(|it| matches!(it, Entry::Check(_))).is_some() {}
        next
    }
}
