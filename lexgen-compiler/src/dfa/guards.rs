//! Conditions on the text after a match: `followed_by`, `not_followed_by`, `trailing` and final anchors.

use automata_core::hashed::{Interner, Map};
use automata_core::look::{Neighbor, NeighborSet};
use automata_core::subset::{self, Preference};
use automata_core::{
    BuildError, ClassId, CollectVec, Dfa, Label, NfaBuilder, StateId, order, product,
};
use lexgen_contract::GuardState;

use super::context::{ContextId, starts_in};
use super::language::PatternCompiler;
use crate::limits::Refusal;
use crate::rules::{Pattern, Rule};

// Minimization numbers the dead state 0, and then the first start, which always holds.
const _: () = assert!(Guards::FAILS.0 == StateId::DEAD.0 && Guards::HOLDS.0 == 1);

/// One condition of [`Guards`]. They are numbered densely from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct GuardId(pub usize);

/// One minimal DFA for all the conditions, to be run from the end of a match.
#[derive(Clone, Debug)]
pub struct Guards {
    /// The starts come in groups of one for each context: first [`Guards::HOLDS`], then each guard.
    dfa: Dfa,
    context_count: usize,
}

impl Guards {
    /// The sink that is reached as soon as a guard is certain to fail.
    pub const FAILS: StateId = StateId(GuardState::FAILS.0 as u32);
    /// The sink that is reached as soon as a guard is certain to hold.
    pub const HOLDS: StateId = StateId(GuardState::HOLDS.0 as u32);

    pub fn guard_count(&self) -> usize {
        self.dfa.starts().len() / self.context_count - 1
    }

    /// The transitions. A state accepts if the guard holds when the input ends there.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// `context` is the one that the last symbol of the match leaves.
    pub fn start(&self, guard: GuardId, context: ContextId) -> StateId {
        self.dfa.starts()[(guard.0 + 1) * self.context_count + context.0]
    }

    pub fn next(&self, state: StateId, class: ClassId) -> StateId {
        self.dfa.next(state, class)
    }

    pub fn holds_at_end(&self, state: StateId) -> bool {
        self.dfa.label(state).accepts()
    }

    /// `dfa` is minimal, with a group of starts for each condition. The first always holds, so that
    /// breadth-first numbering has made it state 1. Also gives the guard of each condition: equal
    /// conditions share one, and one that always holds has none.
    pub(super) fn of_conditions(mut dfa: Dfa) -> (Self, Vec<Option<GuardId>>) {
        let context_count = Neighbor::ALL.len();
        let mut groups = Interner::starting_with(&dfa.starts()[..context_count]);
        let guard_of = |group| groups.index_of(group).checked_sub(1).map(GuardId);
        let guards = dfa.starts().chunks(context_count).map_vec(guard_of);
        dfa.set_starts(groups.values().concat());
        (Self { dfa, context_count }, guards)
    }

    /// Until this is called, each neighbor is a context of its own.
    pub(super) fn keep_contexts(&mut self, contexts: &[Neighbor]) {
        self.dfa.set_starts(starts_in(contexts, &self.dfa));
        self.context_count = contexts.len();
    }
}

/// A condition that has been added to a [`GuardBuilder`].
#[derive(Clone, Copy)]
pub(super) struct Condition(usize);

impl Condition {
    const ALWAYS: Self = Self(0);

    /// Its guard, given the list from [`GuardBuilder::build`].
    pub(super) fn guard(self, guards: &[Option<GuardId>]) -> Option<GuardId> {
        guards[self.0]
    }
}

/// Each condition is the language of the texts that may follow, up to the end of the input.
pub(super) struct GuardBuilder<'r> {
    union: NfaBuilder,
    starts: Vec<StateId>,
    /// Many keywords may carry the same condition. The key is a hint: equal texts can differ in case.
    known: Map<Key<'r>, (&'r Rule, Conditions)>,
}

type Key<'r> = (NeighborSet, [Option<&'r str>; 3]);

/// A condition for each length that a rule's trailing text can have. Without any, that is only 0.
pub(super) type Conditions = Vec<(Condition, usize)>;

impl<'r> GuardBuilder<'r> {
    pub(super) fn new(compiler: &PatternCompiler<'_>) -> Self {
        let union = NfaBuilder::new(compiler.alphabet.class_count());
        let mut builder = Self {
            union,
            starts: Vec::new(),
            known: Map::default(),
        };
        builder.push(&next_to(NeighborSet::ALL, compiler));
        builder
    }

    /// The look-aheads of `rule` hold, and the next symbol is one of `after`.
    pub(super) fn add(
        &mut self,
        rule: &'r Rule,
        after: NeighborSet,
        compiler: &mut PatternCompiler<'_>,
    ) -> Result<Conditions, Refusal> {
        let text = |pattern: &'r Option<Pattern>| Some(pattern.as_ref()?.text.as_str());
        let texts = [
            text(&rule.followed_by),
            text(&rule.not_followed_by),
            text(&rule.trailing),
        ];
        let key = (after, texts);
        if key == (NeighborSet::ALL, [None; 3]) {
            return Ok(vec![(Condition::ALWAYS, 0)]);
        }
        let trees = |rule: &'r Rule| rule.look_aheads().map_vec(|it| &it.hir);
        if let Some((other, conditions)) = self.known.get(&key)
            && trees(other) == trees(rule)
        {
            return Ok(conditions.clone());
        }

        let conditions = self.add_among(rule, next_to(after, compiler), compiler)?;
        self.known.insert(key, (rule, conditions.clone()));
        Ok(conditions)
    }

    /// The look-aheads of `rule` hold, and the rest of the input is one of `texts`.
    pub(super) fn add_among(
        &mut self,
        rule: &Rule,
        texts: Dfa,
        compiler: &mut PatternCompiler<'_>,
    ) -> Result<Conditions, Refusal> {
        let dfa = followed_as_required(rule, texts, compiler)?;
        let Some(pattern) = &rule.trailing else {
            return Ok(vec![(self.push(&dfa), 0)]);
        };
        let trailing = compiler.pattern(pattern, Preference::None)?;
        (self.push_each_length(&dfa, &trailing, compiler)).map_err(Refusal::at(pattern))
    }

    /// For each length, the texts of `allowed` that begin with a match of `trailing` that is so long.
    fn push_each_length(
        &mut self,
        allowed: &Dfa,
        trailing: &Dfa,
        compiler: &mut PatternCompiler<'_>,
    ) -> Result<Conditions, BuildError> {
        let mut conditions = Vec::new();
        let (mut length, mut reached) = (0, trailing.starts().to_vec());
        // The DFA is minimal and its language is finite, so only its dead state is on a cycle.
        while reached.iter().any(|&state| state != StateId::DEAD) {
            if reached.iter().any(|&state| trailing.label(state).accepts()) {
                let exact = compiler.both(trailing, &of_length(length, compiler))?;
                let texts = compiler.both(allowed, &beginning_with(&exact, compiler))?;
                conditions.push((self.push(&texts), length));
            }
            compiler
                .budget
                .spend(reached.len() * trailing.class_count())?;
            reached = reached
                .iter()
                .flat_map_vec(|&it| trailing.row(it).iter().copied());
            order::sort(&mut reached);
            reached.dedup();
            length += 1;
        }
        if conditions.is_empty() {
            // As with a `followed_by` that nothing matches, an error still covers the rule's text.
            conditions.push((self.push(trailing), 0));
        }
        Ok(conditions)
    }

    fn push(&mut self, dfa: &Dfa) -> Condition {
        let condition = Condition(self.starts.len() / Neighbor::ALL.len());
        let copies = self.union.add_dfa(dfa);
        for start in dfa.starts() {
            self.starts.push(copies[start.index()]);
        }
        condition
    }

    /// The guards, and the guard of each condition.
    pub(super) fn build(
        self,
        compiler: &mut PatternCompiler<'_>,
    ) -> Result<(Guards, Vec<Option<GuardId>>), BuildError> {
        let dfa = subset::determinize(&self.union.build(self.starts), compiler.budget)?;
        Ok(Guards::of_conditions(compiler.minimize(&dfa)?))
    }
}

/// The minimal DFA of the texts before which all the look-aheads of `rule` hold, `trailing` included.
pub(super) fn whole_look_ahead(
    rule: &Rule,
    compiler: &mut PatternCompiler<'_>,
) -> Result<Dfa, Refusal> {
    let texts = match &rule.trailing {
        Some(pattern) => beginning_with(&compiler.pattern(pattern, Preference::None)?, compiler),
        None => next_to(NeighborSet::ALL, compiler),
    };
    let dfa = followed_as_required(rule, texts, compiler)?;
    compiler.minimize(&dfa).map_err(Refusal::at(&rule.pattern))
}

/// Those of `texts` before which the `followed_by` and the `not_followed_by` of `rule` hold.
fn followed_as_required(
    rule: &Rule,
    mut texts: Dfa,
    compiler: &mut PatternCompiler<'_>,
) -> Result<Dfa, Refusal> {
    for &(pattern, wanted) in &[(&rule.followed_by, true), (&rule.not_followed_by, false)] {
        let Some(pattern) = pattern else { continue };
        let mut allowed = beginning_with(&compiler.pattern(pattern, Preference::None)?, compiler);
        if !wanted {
            allowed = product::complement(&allowed);
        }
        texts = (compiler.both(&texts, &allowed)).map_err(Refusal::at(pattern))?;
    }
    Ok(texts)
}

/// The texts whose first symbol, or whose end if they are empty, is one of `after`.
pub(super) fn next_to(after: NeighborSet, compiler: &PatternCompiler<'_>) -> Dfa {
    let mut empty_string = Dfa::new(compiler.alphabet.class_count());
    let start = empty_string.add_state(after.into());
    empty_string.set_starts(vec![start; Neighbor::ALL.len()]);
    beginning_with(&empty_string, compiler)
}

/// The texts of so many symbols, whatever their neighbors.
fn of_length(length: usize, compiler: &PatternCompiler<'_>) -> Dfa {
    let mut dfa = Dfa::new(compiler.alphabet.class_count());
    let mut start = dfa.add_state(NeighborSet::ALL.into());
    for _ in 0..length {
        let before = dfa.add_state(Label::REJECT);
        dfa.row_mut(before).fill(start);
        start = before;
    }
    dfa.set_starts(vec![start; Neighbor::ALL.len()]);
    dfa
}

/// The texts that begin with a match of `pattern`.
fn beginning_with(pattern: &Dfa, compiler: &PatternCompiler<'_>) -> Dfa {
    let mut dfa = pattern.clone();
    let matched = dfa.add_state(Label::ACCEPT);
    dfa.row_mut(matched).fill(matched);
    for state in pattern.states() {
        if !pattern.label(state).accepts() {
            continue;
        }
        let after = NeighborSet::from(pattern.label(state));
        dfa.set_label(state, after.contains(Neighbor::Edge).into());
        for class in pattern.classes() {
            if after.contains(compiler.neighbors.of_class(class)) {
                dfa.set_next(state, class, matched);
            }
        }
    }
    dfa
}
