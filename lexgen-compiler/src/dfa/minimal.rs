//! From checked rules to the minimal DFA that every engine runs.

use automata_core::hashed::{Interner, Map};
use automata_core::{
    Alphabet, Budget, ClassId, CollectVec, Dfa, Label, StateId, collect_vec, hopcroft,
};

use super::context::{ContextId, contexts, starts_in};
use super::guards::Guards;
use super::subset::{Candidate, SubsetDfa};
use super::{report, trailing};
use crate::diagnostic::{Diagnostic, Severity};
use crate::limits;
use crate::rules::{ModeId, RuleId, RuleSet};

/// Compiles the rules. The result is `None` if this stage adds an error to `diagnostics`.
pub fn build(rules: &RuleSet, diagnostics: &mut Vec<Diagnostic>) -> Option<MinimalDfa> {
    let earlier = diagnostics.len();
    let budget = &mut Budget::new(limits::of(rules));
    let mut subsets = SubsetDfa::build(rules, budget, diagnostics)?;
    if rules.rules.iter().any(|rule| rule.trailing.is_some()) {
        let refuse = |error| {
            let (rule, refusal) =
                limits::blame_longest(rules, error, |rule| collect_vec(&rule.trailing));
            diagnostics.push(refusal.diagnostic(rules, rule));
        };
        subsets = trailing::resolve(rules, subsets, budget)
            .map_err(refuse)
            .ok()?;
    }
    report::conflicts(rules, &subsets, budget, diagnostics);
    let failed = diagnostics[earlier..]
        .iter()
        .any(|it| it.severity == Severity::Error);
    (!failed).then(|| MinimalDfa::new(rules, subsets, budget.spent()))
}

/// One minimal DFA for all the rules and modes, and one for the conditions on what follows a match.
///
/// State 0 is dead, and every other state can still reach one with candidates.
#[derive(Clone, Debug)]
pub struct MinimalDfa {
    alphabet: Alphabet,
    /// The starts are by row and then by context. A label is an index into `candidates`.
    dfa: Dfa,
    candidates: Vec<Vec<Candidate>>,
    context_of_class: Vec<ContextId>,
    context_count: usize,
    guards: Guards,
    sizes: Sizes,
}

/// How large each stage was. The counts leave out dead states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sizes {
    pub nfa_states: usize,
    pub subset_states: usize,
    pub minimal_states: usize,
    /// The steps counted against the limit on work.
    pub work: usize,
}

impl MinimalDfa {
    fn new(rules: &RuleSet, subsets: SubsetDfa, work: usize) -> Self {
        let (candidates, labels) = candidate_lists(rules, &subsets);
        let SubsetDfa {
            alphabet,
            neighbors,
            mut dfa,
            mut guards,
            nfa_states,
            ..
        } = subsets;
        let subset_states = dfa.state_count() - 1;
        dfa.relabel(|_, label| labels[label.0 as usize]);
        let mut dfa = hopcroft::minimize(&dfa);

        let (contexts, context_of_neighbor) = contexts(&[&dfa, guards.dfa()]);
        dfa.set_starts(starts_in(&contexts, &dfa));
        guards.keep_contexts(&contexts);
        let context_of = |class| context_of_neighbor[neighbors.of_class(class).index()];
        Self {
            context_of_class: alphabet.classes().map_vec(context_of),
            context_count: contexts.len(),
            sizes: Sizes {
                nfa_states,
                subset_states,
                minimal_states: dfa.state_count() - 1,
                work,
            },
            alphabet,
            dfa,
            candidates,
            guards,
        }
    }

    /// The classes of characters, or of bytes in a byte lexer. Every symbol has one.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The main DFA. Its starts are by row and then by context, and its labels index
    /// [`MinimalDfa::candidate_lists`].
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    pub fn guards(&self) -> &Guards {
        &self.guards
    }

    pub fn sizes(&self) -> Sizes {
        self.sizes
    }

    pub fn context_count(&self) -> usize {
        self.context_count
    }

    /// The context after a symbol of `class`.
    pub fn context_of(&self, class: ClassId) -> ContextId {
        self.context_of_class[class.index()]
    }

    /// Where a token begins if there is no last token. This is the dead state if no rule can match there.
    pub fn start(&self, mode: ModeId, context: ContextId) -> StateId {
        self.start_in_row(mode.0, context)
    }

    /// The same for any row of [`RuleSet::start_rows`].
    pub fn start_in_row(&self, row: usize, context: ContextId) -> StateId {
        self.dfa.starts()[row * self.context_count + context.0]
    }

    pub fn next(&self, state: StateId, class: ClassId) -> StateId {
        self.dfa.next(state, class)
    }

    /// The rules that match in `state`, best first. Only the last can be unguarded.
    ///
    /// The first rule with some name and outcome stands for all the others that have both, so
    /// that they share states.
    pub fn candidates(&self, state: StateId) -> &[Candidate] {
        &self.candidates[self.dfa.label(state).0 as usize]
    }

    /// The distinct lists of candidates, by label. The first is empty.
    pub fn candidate_lists(&self) -> &[Vec<Candidate>] {
        &self.candidates
    }
}

/// What decides each label of `subsets`: the distinct lists, and each label's new label.
fn candidate_lists(rules: &RuleSet, subsets: &SubsetDfa) -> (Vec<Vec<Candidate>>, Vec<Label>) {
    let mut first_alike = Map::default();
    let mut representatives = Vec::new();
    for (index, rule) in rules.rules.iter().enumerate() {
        let key = (rule.name.as_str(), rule.outcome);
        representatives.push(*first_alike.get_or_insert_with(key, || RuleId(index)));
    }

    let mut lists = Interner::starting_with(Vec::new());
    let mut labels = Vec::new();
    for all in &subsets.candidates {
        let mut list: Vec<Candidate> = Vec::new();
        for &Candidate { rule, guard } in all {
            let rule = representatives[rule.0];
            if guard.is_none() {
                // A guard is moot if the same rule wins when it fails.
                while list.pop_if(|last| last.rule == rule).is_some() {}
                list.push(Candidate { rule, guard });
                break;
            }
            if list.iter().all(|earlier| earlier.guard != guard) {
                list.push(Candidate { rule, guard });
            }
        }
        labels.push(Label(lists.index_of(list) as u32));
    }
    (lists.into_values(), labels)
}
