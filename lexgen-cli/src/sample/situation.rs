//! What a text means to the lexer so far, and the moves that can follow.
//!
//! To end a token is a claim about the text to come. With the rules `=` and `==`, ending `=` claims
//! that no `=` follows; a `followed_by` claims that something does. A situation holds the claims that
//! are still open, and has no move that breaks one. So along any path, the lexer finds exactly the
//! tokens that the path ends.

use std::collections::HashMap;

use automata_core::hashed::Interner;
use lexgen_compiler::dfa::{ClassId, ContextId, Guards, MinimalDfa, StateId};
use lexgen_compiler::extension::Extension;
use lexgen_compiler::history::HistoryId;
use lexgen_compiler::rules::{ModeChange, ModeId, RuleId};

use super::classes::{Classes, Detail};
use super::spelling::Move;
use super::subject::Subject;

/// Stacks of modes have no end, so only this many are made by a push from one mode to another.
const STACKS_PER_PUSH: usize = 3;

/// So many of the most readable classes are tried where not all can be.
const FEW_CLASSES: usize = 64;

/// A move costs the symbols that it writes, and this much more if it makes a lexical error.
pub(super) const ERROR_COST: u32 = 1 << 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Phase {
    Between,
    Token(StateId),
    Until(RuleId),
    Abandoned,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Situation {
    pub(super) phase: Phase,
    /// A number in [`Moves::stacks`].
    stack: usize,
    history: HistoryId,
    context: ContextId,
    claims: Claims,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Stack {
    outer: Vec<ModeId>,
    mode: ModeId,
    /// Lexing began in another mode than `Initial`, to which one more `pop` leads.
    began_inside: bool,
}

/// Each list is sorted.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Claims {
    /// States of the main DFA, from which no longer match may be found.
    runs: Vec<StateId>,
    /// States of the guards' DFA, each with whether the guard must hold.
    guards: Vec<(StateId, bool)>,
}

impl Claims {
    /// Adds a claim on a guard; `None` if it is false already.
    fn require(&mut self, state: StateId, holds: bool) -> Option<()> {
        if state == Guards::HOLDS || state == Guards::FAILS {
            return (holds == (state == Guards::HOLDS)).then_some(());
        }
        insert(&mut self.guards, (state, holds));
        (!self.guards.contains(&(state, !holds))).then_some(())
    }

    /// The claims after one more symbol; `None` if it breaks one.
    fn after(&self, minimal: &MinimalDfa, class: ClassId) -> Option<Self> {
        let (guards, mut next) = (minimal.guards(), Self::default());
        for &(state, holds) in &self.guards {
            next.require(guards.next(state, class), holds)?;
        }
        for state in self.runs.iter().map(|&state| minimal.next(state, class)) {
            for candidate in minimal.candidates(state) {
                next.require(
                    guards.start(candidate.guard?, minimal.context_of(class)),
                    false,
                )?;
            }
            next.watch(minimal, state);
        }
        Some(next)
    }

    fn watch(&mut self, minimal: &MinimalDfa, state: StateId) {
        let targets = minimal.dfa().targets(state);
        if state != StateId::DEAD && targets.iter().any(|&next| next != StateId::DEAD) {
            insert(&mut self.runs, state);
        }
    }
}

fn insert<T: Ord>(sorted: &mut Vec<T>, value: T) {
    if let Err(at) = sorted.binary_search(&value) {
        sorted.insert(at, value);
    }
}

/// Finds the moves from situations.
pub(super) struct Moves<'a> {
    subject: &'a Subject<'a>,
    classes: Classes<'a>,
    /// Whether the graph is so large that a token which may run on is followed by only a few classes.
    pub(super) must_save: bool,
    /// Whether any move has been left out for that reason.
    pub(super) has_saved: bool,
    stacks: Interner<Stack>,
    /// By the modes before and after, how many stacks a push has made.
    pushes: HashMap<(ModeId, ModeId), usize>,
}

/// A move, what it costs, and where it leads.
pub(super) type Outcome = (Move, u32, Situation);

impl<'a> Moves<'a> {
    /// Also gives the situation of the empty text.
    pub(super) fn new(subject: &'a Subject<'a>, detail: Detail) -> (Self, Situation) {
        let moves = Self {
            subject,
            classes: Classes::new(&subject.minimal, detail),
            must_save: false,
            has_saved: false,
            stacks: Interner::starting_with(Stack {
                outer: Vec::new(),
                mode: subject.first_mode,
                began_inside: subject.first_mode != ModeId::INITIAL,
            }),
            pushes: HashMap::new(),
        };
        (moves, Situation::first(Phase::Between, Claims::default()))
    }

    pub(super) fn mode(&self, situation: &Situation) -> ModeId {
        self.stacks.values()[situation.stack].mode
    }

    /// The state of the main DFA from which a symbol would be read.
    pub(super) fn state(&self, situation: &Situation) -> StateId {
        let Subject { rules, minimal, .. } = self.subject;
        let row = || rules.start_row(situation.history, self.mode(situation));
        match situation.phase {
            Phase::Between => minimal.start_in_row(row(), situation.context),
            Phase::Token(state) => state,
            Phase::Until(_) | Phase::Abandoned => StateId::DEAD,
        }
    }

    /// What it costs to end the text here; `None` if that breaks a claim.
    pub(super) fn cost_of_stopping(&self, situation: &Situation) -> Option<u32> {
        let (guards, ends) = (self.subject.minimal.guards(), &self.subject.rules.ends);
        let is_kept = |&(state, holds): &(StateId, bool)| guards.holds_at_end(state) == holds;
        let Stack { outer, mode, .. } = &self.stacks.values()[situation.stack];
        let mut pushed = outer.iter().chain([mode]).skip(1);
        let is_clean = match situation.phase {
            Phase::Between => ends[mode.0].token.is_some() || pushed.all(|it| ends[it.0].may_end),
            Phase::Token(_) | Phase::Until(_) => false,
            Phase::Abandoned => true,
        };
        let cost = if is_clean { 0 } else { ERROR_COST };
        situation.claims.guards.iter().all(is_kept).then_some(cost)
    }

    /// `closer` is the text that ends the token, if the situation is inside an `until`.
    pub(super) fn from(&mut self, situation: &Situation, closer: &[u32]) -> Vec<Outcome> {
        let minimal = &self.subject.minimal;
        let (state, mut found) = (self.state(situation), Vec::new());
        match situation.phase {
            Phase::Token(_) => self.add_endings(situation, state, &mut found),
            Phase::Until(_) => found.extend(self.close(situation, closer)),
            Phase::Between | Phase::Abandoned => {}
        }
        for class in self.classes_to_try(situation, closer) {
            let sample = self.subject.speller.sample(minimal.alphabet(), class);
            let (step, cost, phase) = match (situation.phase, minimal.next(state, class)) {
                (Phase::Between, StateId::DEAD) => (Move::Stray(class), ERROR_COST, Phase::Between),
                (Phase::Token(_), StateId::DEAD) => continue,
                (Phase::Between | Phase::Token(_), next) => {
                    (Move::Read(class), 0, Phase::Token(next))
                }
                (Phase::Until(_), _) if closer.first().is_none_or(|&it| it == sample) => continue,
                (phase, _) => (Move::Read(class), 0, phase),
            };
            if let Some(mut next) = self.write(situation, class, phase) {
                if let (Move::Stray(_), Some(history)) =
                    (step, self.subject.rules.histories.after_error())
                {
                    next.history = history;
                }
                found.push((step, cost + 1, next));
            }
        }
        if situation.phase != Phase::Abandoned && !situation.claims.guards.is_empty() {
            let next = Situation::first(Phase::Abandoned, situation.claims.clone());
            found.push((Move::Abandon, ERROR_COST, next));
        }
        found
    }

    fn classes_to_try(&mut self, situation: &Situation, closer: &[u32]) -> Vec<ClassId> {
        let all = &self.classes.by_readability;
        if !self.classes.are_grouped {
            return all.clone();
        }
        let claims = &situation.claims;
        // Each token that may run on leaves claims of its own, and so has its own copy of the moves
        // that start a token. The situations that are found first have them all.
        let is_copy = situation.phase == Phase::Between && !claims.runs.is_empty();
        if self.must_save && is_copy && all.len() > FEW_CLASSES {
            self.has_saved = true;
            return all[..FEW_CLASSES].to_vec();
        }
        let minimal = &self.subject.minimal;
        let mut boundaries = Vec::new();
        for &state in &claims.runs {
            boundaries.extend(minimal.dfa().ranges(state).ends());
        }
        for &(state, _) in &claims.guards {
            boundaries.extend(minimal.guards().dfa().ranges(state).ends());
        }
        if let Some(class) = closer
            .first()
            .and_then(|&it| minimal.alphabet().class_of(it))
        {
            boundaries.extend([class.index(), class.index() + 1]);
        }
        let keeps_claims = |class| claims.after(minimal, class).is_some();
        (self.classes).representatives(self.state(situation), boundaries, keeps_claims)
    }

    fn write(&self, situation: &Situation, class: ClassId, phase: Phase) -> Option<Situation> {
        let minimal = &self.subject.minimal;
        Some(Situation {
            phase,
            context: minimal.context_of(class),
            claims: situation.claims.after(minimal, class)?,
            ..*situation
        })
    }

    fn close(&self, situation: &Situation, closer: &[u32]) -> Option<Outcome> {
        let mut next = Situation {
            phase: Phase::Between,
            ..situation.clone()
        };
        for &symbol in closer {
            let class = self.subject.minimal.alphabet().class_of(symbol)?;
            next = self.write(&next, class, Phase::Between)?;
        }
        Some((Move::Close, closer.len() as u32, next))
    }

    /// A candidate wins if its guard holds, the better ones' fail, and no longer match follows.
    fn add_endings(&mut self, situation: &Situation, state: StateId, found: &mut Vec<Outcome>) {
        let minimal = &self.subject.minimal;
        let mut claims = situation.claims.clone();
        claims.watch(minimal, state);
        for candidate in minimal.candidates(state) {
            let start = |guard| minimal.guards().start(guard, situation.context);
            let (guard, mut own) = (candidate.guard.map_or(Guards::HOLDS, start), claims.clone());
            if own.require(guard, true).is_some() {
                found.extend(self.end(situation, candidate.rule, own));
            }
            if claims.require(guard, false).is_none() {
                break;
            }
        }
    }

    fn end(&mut self, situation: &Situation, id: RuleId, claims: Claims) -> Option<Outcome> {
        let rules = self.subject.rules;
        let rule = &rules[id];
        let (stack, is_fault) = match rule.mode_change {
            Some(change) => self.change(situation.stack, change)?,
            None => (situation.stack, false),
        };
        let history = if is_fault {
            rules.histories.after_error()
        } else {
            rule.history
        };
        let next = Situation {
            phase: match rule.extension {
                Some(Extension::Until(_)) => Phase::Until(id),
                _ => Phase::Between,
            },
            stack,
            history: history.unwrap_or(situation.history),
            context: situation.context,
            claims,
        };
        let is_error = is_fault || rule.message.is_some();
        Some((
            Move::End(id.0 as u32),
            u32::from(is_error) * ERROR_COST,
            next,
        ))
    }

    /// The stack after `change`, and whether the change fails. `None` for one stack too many.
    fn change(&mut self, number: usize, change: ModeChange) -> Option<(usize, bool)> {
        let mut stack = self.stacks.values()[number].clone();
        match change {
            ModeChange::Push(_) if stack.outer.len() >= self.subject.rules.mode_depth => {
                return Some((number, true));
            }
            ModeChange::Push(mode) => {
                let made = self.pushes.entry((stack.mode, mode)).or_default();
                stack.outer.push(std::mem::replace(&mut stack.mode, mode));
                if self.stacks.find(&stack).is_none() {
                    *made = Some(*made + 1).filter(|&it| it <= STACKS_PER_PUSH)?;
                }
            }
            ModeChange::Pop => match stack.outer.pop() {
                Some(mode) => stack.mode = mode,
                None if std::mem::take(&mut stack.began_inside) => stack.mode = ModeId::INITIAL,
                None => return Some((number, true)),
            },
            ModeChange::Switch(mode) => stack.mode = mode,
        }
        Some((self.stacks.index_of(stack), false))
    }
}

impl Situation {
    fn first(phase: Phase, claims: Claims) -> Self {
        Self {
            phase,
            stack: 0,
            history: HistoryId::START,
            context: ContextId::START,
            claims,
        }
    }
}
