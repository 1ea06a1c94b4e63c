//! One DFA that knows every rule which matches a text, before priorities choose among them.

use std::cmp::Reverse;

use automata_core::hashed::{Interner, Map};
use automata_core::look::{Neighbor, NeighborSet, Neighbors};
use automata_core::subset::{Determinizer, Members};
use automata_core::{
    Alphabet, Budget, CollectVec, Dfa, Label, Limit, Nfa, NfaBuilder, PushAll, StateId, order,
    thompson,
};
use regex_syntax::hir::LookSet;

use super::context::ContextId;
use super::guards::{Condition, Conditions, GuardBuilder, GuardId, Guards};
use super::language::{self, Language, PatternCompiler};
use super::standing::Standing;
use crate::diagnostic::Diagnostic;
use crate::limits::{self, Blamed, Owners, Refusal};
use crate::rules::{ModeId, Pattern, Rule, RuleId, RuleSet};

/// A rule that matches the text read so far, provided that its guard holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Candidate {
    pub rule: RuleId,
    pub guard: Option<GuardId>,
}

/// The subset automaton of all the rules.
#[derive(Clone, Debug)]
pub struct SubsetDfa {
    pub(super) alphabet: Alphabet,
    pub(super) neighbors: Neighbors,
    /// The starts are by row and then by neighbor. A label is an index into `candidates`.
    pub(super) dfa: Dfa,
    pub(super) candidates: Vec<Vec<Candidate>>,
    /// Of each of `candidates`.
    pub(super) standings: Vec<Vec<Standing>>,
    /// By rule, one whose trailing text beats it somewhere. It is empty until `trailing` is resolved.
    pub(super) outreached_by: Vec<Option<RuleId>>,
    pub(super) guards: Guards,
    /// The rules that are in the automaton, which are those without errors.
    pub(super) included: Vec<RuleId>,
    pub(super) nfa_states: usize,
}

impl SubsetDfa {
    /// The automaton of rules that [`build`](super::minimal::build) has accepted.
    pub fn of(rules: &RuleSet) -> Option<Self> {
        Self::build(rules, &mut Budget::new(limits::of(rules)), &mut Vec::new())
    }

    /// Rules with errors are reported and left out, so that the others can still be checked.
    pub(super) fn build(
        rules: &RuleSet,
        budget: &mut Budget,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let built = Self::try_build(rules, budget, diagnostics);
        built
            .map_err(|(rule, refusal)| diagnostics.push(refusal.diagnostic(rules, rule)))
            .ok()
    }

    fn try_build(
        rules: &RuleSet,
        budget: &mut Budget,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<Self, Blamed> {
        let (alphabet, neighbors, readable) = partition(rules, budget, diagnostics)?;
        let mut compiler = PatternCompiler {
            alphabet: &alphabet,
            neighbors: &neighbors,
            budget,
        };
        let mut union = Union::new(rules, &compiler);
        let mut included = Vec::new();
        for id in readable {
            match union.add(id, &mut compiler) {
                Ok(Added::Yes) => included.push(id),
                Ok(Added::MatchesEmpty) => {
                    diagnostics.push(rules[id].pattern.empty_match(&rules[id].name))
                }
                Err(refusal) => match refusal.limit() {
                    Some(Limit::Work) => return Err((id, refusal)),
                    Some(Limit::NfaStates) if union.is_full(compiler.budget) => {
                        let largest = union.owners.largest(union.nfa.state_count());
                        return Err(limits::blame(rules, largest, refusal.error));
                    }
                    _ => diagnostics.push(refusal.diagnostic(rules, id)),
                },
            }
        }

        let Union {
            nfa,
            starts,
            owners,
            accepts,
            guards,
            ..
        } = union;
        let (guards, guard_ids) = guards
            .build(&mut compiler)
            .map_err(|error| limits::blame_longest(rules, error, Rule::look_aheads))?;
        let way = |&(rule, condition, standing): &(RuleId, Condition, Standing)| {
            let guard = condition.guard(&guard_ids);
            (Candidate { rule, guard }, standing)
        };
        let accepts = accepts.iter().map_vec(|ways| ways.iter().map_vec(way));
        let nfa = nfa.build(starts);
        let (dfa, lists) = determinize(rules, &nfa, &accepts, &owners, budget)?;
        let (candidates, standings) = unzip(&lists);
        let nfa_states = nfa.state_count();
        Ok(Self {
            alphabet,
            neighbors,
            dfa,
            candidates,
            standings,
            outreached_by: Vec::new(),
            guards,
            included,
            nfa_states,
        })
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The transitions. A state that is not dead may still have no way to a match.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    pub fn guards(&self) -> &Guards {
        &self.guards
    }

    pub fn neighbors(&self) -> &Neighbors {
        &self.neighbors
    }

    /// Where a token begins, in a row of [`RuleSet::start_rows`].
    pub fn start(&self, row: usize, before: Neighbor) -> StateId {
        self.dfa.starts()[row * Neighbor::ALL.len() + before.index()]
    }

    pub fn guard_start(&self, guard: GuardId, before: Neighbor) -> StateId {
        self.guards.start(guard, ContextId(before.index()))
    }

    /// Every rule that matches in `state`, by standing and then in the order of the spec. A rule with
    /// `trailing` is there once for each length of that text.
    pub fn candidates(&self, state: StateId) -> &[Candidate] {
        &self.candidates[self.dfa.label(state).0 as usize]
    }

    /// The standing of each of [`Self::candidates`].
    pub fn standings(&self, state: StateId) -> &[Standing] {
        &self.standings[self.dfa.label(state).0 as usize]
    }
}

/// Splits each list into its candidates and their standings.
pub(super) fn unzip(lists: &[Ranked]) -> (Vec<Vec<Candidate>>, Vec<Vec<Standing>>) {
    (
        lists.map_vec(|list| list.map_vec(|it| it.0)),
        lists.map_vec(|list| list.map_vec(|it| it.1)),
    )
}

fn patterns(rule: &Rule) -> Vec<&Pattern> {
    let mut patterns = vec![&rule.pattern];
    patterns.push_all(&rule.except);
    patterns.append(&mut rule.look_aheads());
    patterns
}

/// The alphabet, and the rules that can be written in it.
fn partition(
    rules: &RuleSet,
    budget: &mut Budget,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<(Alphabet, Neighbors, Vec<RuleId>), Blamed> {
    let mut builder = rules.encoding.alphabet();
    let mut looks = LookSet::empty();
    let mut readable = Vec::new();
    for (index, rule) in rules.rules.iter().enumerate() {
        let added = patterns(rule).iter().try_for_each(|pattern| {
            builder
                .add_regex(&pattern.hir)
                .map_err(Refusal::at(pattern))?;
            looks.set_union(pattern.hir.properties().look_set());
            Ok::<(), Refusal>(())
        });
        match added {
            Ok(()) => readable.push(RuleId(index)),
            Err(refusal) => diagnostics.push(refusal.diagnostic(rules, RuleId(index))),
        }
    }
    let alphabet = builder
        .build(budget)
        .map_err(|error| limits::blame_longest(rules, error, patterns))?;
    let neighbors = Neighbors::new(&alphabet, looks);
    Ok((alphabet, neighbors, readable))
}

/// The NFA of all the rules.
struct Union<'r> {
    rules: &'r RuleSet,
    nfa: NfaBuilder,
    /// By row and then by neighbor.
    starts: Vec<StateId>,
    /// By row, the start that all its neighbors share.
    row_starts: Vec<StateId>,
    owners: Owners,
    /// What each accepting label of the NFA means; label 1 is the first.
    accepts: Vec<Vec<(RuleId, Condition, Standing)>>,
    guards: GuardBuilder<'r>,
}

/// Modes in which a rule has one standing.
struct Group {
    modes: Vec<ModeId>,
    standing: Standing,
}

/// A state of the DFA can belong to several modes, so a rule gets a copy for each standing.
fn groups(rules: &RuleSet, id: RuleId) -> Vec<Group> {
    let rule = &rules[id];
    let mut distances = vec![0; rules.modes.len()];
    for &(mode, distance) in &rule.inherited {
        distances[mode.0] = distance;
    }
    let mut groups: Vec<Group> = Vec::new();
    for &mode in &rule.modes {
        let standing = Standing::of(rules, id, distances[mode.0]);
        match groups.iter_mut().find(|group| group.standing == standing) {
            Some(group) => group.modes.push(mode),
            None => groups.push(Group {
                modes: vec![mode],
                standing,
            }),
        }
    }
    groups
}

enum Added {
    Yes,
    MatchesEmpty,
}

impl<'r> Union<'r> {
    fn new(rules: &'r RuleSet, compiler: &PatternCompiler<'_>) -> Self {
        let mut nfa = NfaBuilder::new(compiler.alphabet.class_count());
        let row_starts: Vec<StateId> =
            (0..rules.histories.count() * rules.modes.len()).map_vec(|_| nfa.add_state());
        Self {
            rules,
            nfa,
            starts: row_starts
                .iter()
                .flat_map_vec(|&start| [start; Neighbor::ALL.len()]),
            row_starts,
            owners: Owners::default(),
            accepts: Vec::new(),
            guards: GuardBuilder::new(compiler),
        }
    }

    fn is_full(&self, budget: &Budget) -> bool {
        budget
            .check(Limit::NfaStates, self.nfa.state_count() + 1)
            .is_err()
    }

    /// A rule is joined to the starts last, so that one with an error leaves nothing reachable.
    fn add(&mut self, id: RuleId, compiler: &mut PatternCompiler<'_>) -> Result<Added, Refusal> {
        let rule = &self.rules[id];
        self.owners.begin(id, self.nfa.state_count());
        if !language::is_plain(rule) {
            let language = compiler.rule(rule)?;
            let dfa = &language.dfa;
            if dfa.starts().iter().any(|&start| dfa.label(start).accepts()) {
                return Ok(Added::MatchesEmpty);
            }
            for group in &groups(self.rules, id) {
                self.add_dfa(id, group, &language, compiler)?;
            }
            return Ok(Added::Yes);
        }
        if rule.pattern.hir.properties().minimum_len() == Some(0) {
            return Ok(Added::MatchesEmpty);
        }
        for group in &groups(self.rules, id) {
            let (hir, alphabet) = (&rule.pattern.hir, compiler.alphabet);
            let fragment = thompson::add(&mut self.nfa, hir, alphabet, compiler.budget)
                .map_err(Refusal::at(&rule.pattern))?;
            let conditions = self.guards.add(rule, NeighborSet::ALL, compiler)?;
            let label = self.accept(id, group, &conditions);
            self.nfa.set_label(fragment.end, label);
            for row in self.rows_of(id, group) {
                self.nfa.add_epsilon(self.row_starts[row], fragment.start);
            }
        }
        Ok(Added::Yes)
    }

    fn add_dfa(
        &mut self,
        id: RuleId,
        group: &Group,
        language: &Language,
        compiler: &mut PatternCompiler<'_>,
    ) -> Result<(), Refusal> {
        let rule = &self.rules[id];
        let mut dfa = language.dfa.clone();
        let mut labels = Map::default();
        labels.insert(Label::REJECT, Label::REJECT);
        for label in dfa.states().map(|state| dfa.label(state)) {
            if labels.get(&label).is_some() {
                continue;
            }
            let conditions = match &language.sequels {
                Some(sequels) => {
                    let texts = sequels[label.0 as usize].clone();
                    self.guards.add_among(rule, texts, compiler)?
                }
                None => self.guards.add(rule, label.into(), compiler)?,
            };
            labels.insert(label, self.accept(id, group, &conditions));
        }
        dfa.relabel(|_, label| labels[&label]);
        let copies = self.nfa.add_dfa(&dfa);
        for row in self.rows_of(id, group) {
            for (before, start) in Neighbor::ALL.into_iter().zip(dfa.starts()) {
                let source = self.own_start(row, before);
                self.nfa.add_epsilon(source, copies[start.index()]);
            }
        }
        let fits = compiler
            .budget
            .check(Limit::NfaStates, self.nfa.state_count());
        fits.map_err(Refusal::at(&rule.pattern))
    }

    fn rows_of(&self, id: RuleId, group: &Group) -> Vec<usize> {
        let (rules, rule) = (self.rules, &self.rules[id]);
        group
            .modes
            .iter()
            .flat_map_vec(|&mode| rules.start_rows_of(rule, mode))
    }

    /// The start of `row` for this neighbor alone.
    fn own_start(&mut self, row: usize, before: Neighbor) -> StateId {
        let start = &mut self.starts[row * Neighbor::ALL.len() + before.index()];
        if *start == self.row_starts[row] {
            *start = self.nfa.add_state();
            self.nfa.add_epsilon(*start, self.row_starts[row]);
        }
        *start
    }

    fn accept(&mut self, id: RuleId, group: &Group, conditions: &Conditions) -> Label {
        let way = |&(condition, trailing): &(Condition, usize)| {
            (
                id,
                condition,
                Standing {
                    trailing,
                    ..group.standing
                },
            )
        };
        self.accepts.push(conditions.iter().map_vec(way));
        Label(self.accepts.len() as u32)
    }
}

/// The ways in which some text matches.
type Ranked = Vec<(Candidate, Standing)>;

/// The DFA, and the list of candidates for each of its labels.
fn determinize(
    rules: &RuleSet,
    nfa: &Nfa,
    accepts: &[Ranked],
    owners: &Owners,
    budget: &mut Budget,
) -> Result<(Dfa, Vec<Ranked>), Blamed> {
    let mut determinizer = Determinizer::new(nfa, Members::Important);
    let built = determinizer.run(budget);
    let blame = |error| limits::blame(rules, owners.most_varied(&determinizer), error);
    let mut dfa = built.map_err(blame)?;
    budget.spend(limits::minimizing_cost(&dfa)).map_err(blame)?;

    let mut lists = Interner::starting_with(Vec::new());
    dfa.relabel(|state, label| {
        if !label.accepts() {
            return label;
        }
        let mut list: Vec<u32> = determinizer.labels(state).map_vec(|label| label.0);
        order::sort(&mut list);
        Label(lists.index_of(list) as u32)
    });
    let ranked = |labels: &Vec<u32>| {
        let mut list = Ranked::new();
        for &label in labels {
            list.extend_from_slice(&accepts[label as usize - 1]);
        }
        order::sort_by_key(&mut list, |&(_, standing)| Reverse(standing));
        list
    };
    Ok((dfa, lists.values().iter().map_vec(ranked)))
}
