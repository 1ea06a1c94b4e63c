//! The minimal DFA with its rules replaced by their outcomes, numbered as the runtime numbers them.

use automata_core::{Alphabet, ClassId, CollectVec, Dfa, Label, PushAll, Unit};

use super::consensus;
use super::guards::Guards;
use super::minimal::MinimalDfa;
use super::subset::Candidate;
use crate::graph::Graph;
use crate::rules::{Outcome, RuleSet};

const SKIP: Label = Label(lexgen_contract::Outcome::SKIP.accept());
const FIRST_OUTCOME: u32 = lexgen_contract::Outcome(0).accept();

/// What the tables and the plan are both made from.
pub struct OutcomeDfa<'a> {
    pub rules: &'a RuleSet,
    pub alphabet: &'a Alphabet,
    /// The class of each symbol of one byte: ASCII in a `str` lexer, every byte in a byte lexer.
    pub narrow: Vec<ClassId>,
    /// The starts are by mode and then by context. With `after`, those are for the engines that do
    /// not know the last token, and the true ones follow. [`OutcomeDfa::accept`] reads the labels.
    pub dfa: Dfa,
    /// By class.
    pub contexts: Vec<u32>,
    pub context_count: usize,
    pub guards: &'a Dfa,
    /// By guard, whether it reads a bounded number of symbols.
    pub bounded_guards: Vec<bool>,
    /// The lists of guarded candidates, one after another.
    pub entries: Vec<Entry>,
    pub plain: u32,
    pub actions: u32,
    pub mode_depth: usize,
    /// Whether some rule has `until`, `take` or `join`.
    pub extends: bool,
    /// The number of modes if some rule has `after` or `not_after`, and otherwise 0.
    pub rows_per_history: usize,
    mode_count: usize,
    /// By outcome.
    names: Vec<&'a str>,
}

/// A candidate in a list. The last of each list has no guard, and may reject.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub guard: Option<usize>,
    pub label: Label,
}

/// What a label means.
#[derive(Clone, Copy, Debug)]
pub enum Accept<'a> {
    Nothing,
    Skip,
    Outcome(u32),
    Guarded(&'a [Entry]),
    /// The scanner leaves this token to the exact engine, which never comes to such a state.
    GiveUp,
}

impl<'a> OutcomeDfa<'a> {
    pub fn new(rules: &'a RuleSet, minimal: &'a MinimalDfa) -> Self {
        Self::with_first_action(rules, minimal, 0)
    }

    /// Numbers the actions from `first` on, unless the plain outcomes reach further. `plain` then
    /// counts the unused numbers too.
    pub fn with_first_action(rules: &'a RuleSet, minimal: &'a MinimalDfa, first: u32) -> Self {
        let (mut plain, mut actions) = (0, 0);
        for rule in &rules.rules {
            match rule.outcome {
                Outcome::Plain(number) => plain = plain.max(number + 1),
                Outcome::Action(number) => actions = actions.max(number + 1),
                Outcome::Skip => {}
            }
        }
        if actions > 0 {
            plain = plain.max(first);
        }
        let label_of = |outcome| match outcome {
            Outcome::Skip => SKIP,
            Outcome::Plain(number) => Label(FIRST_OUTCOME + number),
            Outcome::Action(number) => Label(FIRST_OUTCOME + plain + number),
        };
        let mut names = vec![""; (plain + actions) as usize];
        for rule in rules
            .rules
            .iter()
            .filter(|rule| rule.outcome != Outcome::Skip)
        {
            names[(label_of(rule.outcome).0 - FIRST_OUTCOME) as usize] = &rule.name;
        }

        let mut entries = Vec::new();
        let entry = |candidate: &Candidate| Entry {
            guard: candidate.guard.map(|guard| guard.0),
            label: label_of(rules[candidate.rule].outcome),
        };
        let label_of_list = |list: &Vec<Candidate>| match list.first().map(entry) {
            None => Label::REJECT,
            Some(Entry { guard: None, label }) => label,
            Some(_) => {
                let label = Label(FIRST_OUTCOME + plain + actions + entries.len() as u32);
                entries.push_all(list.iter().map(entry));
                if list.iter().all(|candidate| candidate.guard.is_some()) {
                    entries.push(Entry {
                        guard: None,
                        label: Label::REJECT,
                    });
                }
                label
            }
        };
        let labels: Vec<Label> = minimal.candidate_lists().iter().map_vec(label_of_list);
        let mut dfa = minimal.dfa().clone();
        dfa.relabel(|_, label| labels[label.0 as usize]);
        let (histories, mode_count) = (rules.histories.count(), rules.modes.len());
        if histories > 1 {
            let give_up = Label(FIRST_OUTCOME + plain + actions + entries.len() as u32);
            consensus::add_starts(&mut dfa, histories, give_up);
        }

        let alphabet = minimal.alphabet();
        Self {
            rules,
            alphabet,
            narrow: narrow_classes(alphabet),
            dfa,
            contexts: alphabet
                .classes()
                .map_vec(|class| minimal.context_of(class).0 as u32),
            context_count: minimal.context_count(),
            guards: minimal.guards().dfa(),
            bounded_guards: if entries.is_empty() {
                Vec::new()
            } else {
                bounded_guards(minimal)
            },
            entries,
            plain,
            actions,
            mode_depth: rules.mode_depth,
            extends: rules.rules.iter().any(|rule| rule.extension.is_some()),
            rows_per_history: if histories > 1 { mode_count } else { 0 },
            mode_count,
            names,
        }
    }

    pub fn accept(&self, label: Label) -> Accept<'_> {
        match label {
            Label::REJECT => Accept::Nothing,
            SKIP => Accept::Skip,
            _ if label == self.keyword_or_give_up() => Accept::Outcome(self.unsure_outcome()),
            _ if label.0 < self.first_guarded() => Accept::Outcome(label.0 - FIRST_OUTCOME),
            _ => {
                let rest = &self.entries[(label.0 - self.first_guarded()) as usize..];
                let last = rest.iter().position(|entry| entry.guard.is_none());
                last.map_or(Accept::GiveUp, |last| Accept::Guarded(&rest[..=last]))
            }
        }
    }

    pub fn first_guarded(&self) -> u32 {
        FIRST_OUTCOME + self.plain + self.actions
    }

    /// The label that means [`Accept::GiveUp`].
    pub fn give_up(&self) -> Label {
        Label(self.first_guarded() + self.entries.len() as u32)
    }

    /// An outcome that no rule has. A look-up among the keywords that gives it makes a scanner give up.
    pub fn unsure_outcome(&self) -> u32 {
        self.plain + self.actions
    }

    /// In a plan, the label of a word that is no token unless it is a keyword. Its outcome is the
    /// [unsure one](Self::unsure_outcome).
    pub fn keyword_or_give_up(&self) -> Label {
        Label(self.give_up().0 + 1)
    }

    /// Whether the best rule that `label` stands for has an action.
    pub fn may_be_action(&self, label: Label) -> bool {
        match self.accept(label) {
            Accept::Outcome(outcome) => (self.plain..self.unsure_outcome()).contains(&outcome),
            Accept::Guarded(entries) => self.may_be_action(entries[0].label),
            _ => false,
        }
    }

    /// Whether a match with this label waits for a guard that may read without bound.
    pub fn looks_far_ahead(&self, label: Label) -> bool {
        let Accept::Guarded(entries) = self.accept(label) else {
            return false;
        };
        entries
            .iter()
            .any(|entry| matches!(entry.guard, Some(guard) if !self.bounded_guards[guard]))
    }

    /// The name of the best rule that `label` stands for.
    pub fn name(&self, label: Label) -> Option<&'a str> {
        match self.accept(label) {
            Accept::Nothing | Accept::GiveUp => None,
            Accept::Skip => Some("skip"),
            Accept::Outcome(outcome) => Some(self.outcome_name(outcome)),
            Accept::Guarded(entries) => self.name(entries[0].label),
        }
    }

    pub fn outcome_name(&self, outcome: u32) -> &'a str {
        self.names.get(outcome as usize).unwrap_or(&"words")
    }

    pub fn mode_count(&self) -> usize {
        self.mode_count
    }

    /// The classes that have a character of more than one byte.
    pub fn wide_classes(&self) -> Vec<ClassId> {
        let is_wide = |&class: &ClassId| {
            self.alphabet
                .ranges(class)
                .last()
                .is_some_and(|range| range.last as usize >= self.narrow.len())
        };
        self.alphabet.classes().filter_vec(is_wide)
    }
}

fn bounded_guards(minimal: &MinimalDfa) -> Vec<bool> {
    let dfa = minimal.guards().dfa();
    let endless = Graph::of(dfa).endless(&|state| state > Guards::HOLDS, &|_| false);
    // The first group of starts belongs to no guard.
    let starts = dfa.starts().chunks(minimal.context_count()).skip(1);
    starts.map_vec(|starts| starts.iter().all(|start| !endless[start.index()]))
}

/// The class of each symbol of one byte.
pub fn narrow_classes(alphabet: &Alphabet) -> Vec<ClassId> {
    let count: u32 = match alphabet.unit() {
        Unit::Char => 128,
        Unit::Byte => 256,
    };
    (0..count).filter_map_vec(|symbol| alphabet.class_of(symbol))
}
