//! One DFA for all the modes that a table follows, whose labels say how each token ends.
//!
//! A state here is a state of one mode's automaton together with the modes in which its match holds,
//! which the token's first symbol settles. Minimizing then lets the modes share every state that
//! ends alike and leads to the same mode. So two modes whose rules all `switch` cost little more
//! than one.

use automata_core::hashed::Interner;
use automata_core::{ClassId, CollectVec, Dfa, Label, StateId, hopcroft, order};

use super::look_ahead::{self, Verdict};
use super::modes::{Group, ModeGraph, ModeSet};
use crate::dfa::outcome::{Accept, OutcomeDfa};
use crate::graph::Graph;

/// Set in the label of a state whose matches must be looked up among the keywords.
pub(super) const LOOK_UP: u32 = 1 << 20;

/// What a token is that ends in some state.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Token {
    /// The lanes have given up, and the next byte starts a token.
    Lost,
    /// Only the scanner can tell.
    Undecided,
    /// There is no match here, but an earlier one may win.
    FallBack,
    Error,
    /// The state has this label, and [`LOOK_UP`] if the match may be a keyword.
    Match(Label),
    /// It looks ahead, and has this label before every symbol that ends the token.
    Settled(Label),
    /// This row of [`Merged::look_ahead`] tells.
    ByNextByte(usize),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Ending {
    pub(super) token: Token,
    /// The modes in which the match holds.
    pub(super) modes: ModeSet,
    /// The place in the group of the mode in which the next token starts.
    pub(super) next_mode: usize,
}

pub(super) struct Merged {
    /// It has a start for each followed mode, whose row has the first step of each token. One more
    /// start is a state with no way on, after which a token starts in the group's first mode.
    pub(super) dfa: Dfa,
    /// By label.
    endings: Vec<Ending>,
    pub(super) look_ahead: Vec<Vec<Option<Label>>>,
    /// The place of the mode that most tokens lead to. Lanes that know no better start in it.
    pub(super) main_mode: usize,
}

/// A state before minimization.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Dead,
    /// The start of the mode at this place.
    Start(usize),
    /// A state of the mode at this place.
    Inner(usize, StateId, ModeSet),
    /// It has no way on.
    Last(Ending),
}

impl Merged {
    /// `dfas` are those of the followed modes.
    pub(super) fn new(
        outcome_dfa: &OutcomeDfa<'_>,
        modes: &ModeGraph<'_>,
        group: &Group,
        dfas: &[&Dfa],
    ) -> Self {
        let mut look_ahead = Interner::default();
        let tokens = dfas.map_vec(|dfa| tokens(outcome_dfa, dfa, &mut look_ahead));
        let next_modes = (0..dfas.len())
            .map_vec(|place| next_modes(outcome_dfa, modes, group, place, dfas[place]));
        let arrivals = |&place: &usize| {
            let all = next_modes.iter().flat_map_vec(Clone::clone);
            all.filter_vec(|&next| next == place).len()
        };
        let main_mode = match dfas.len() {
            1 => 0,
            count => order::max_by_key(0..count, arrivals).unwrap_or(0),
        };
        let last = |token, modes, next_mode| {
            Node::Last(Ending {
                token,
                modes,
                next_mode,
            })
        };
        let lost = last(Token::Lost, ModeSet::MAX, main_mode);
        let node = |place: usize, state: StateId, modes| match tokens[place][state.index()] {
            _ if state == StateId::DEAD => Node::Dead,
            Token::Lost => lost,
            _ => Node::Inner(place, state, modes),
        };
        let first_steps = |place: usize| {
            let dfa = dfas[place];
            let sets = dfa
                .classes()
                .map_vec(|class| modes.agreeing(group, place, class));
            let is_error = |class: &ClassId| dfa.next(dfa.start(), *class) == StateId::DEAD;
            let errors = dfa.classes().filter(is_error);
            let error_modes = errors.fold(ModeSet::MAX, |all, class| all & sets[class.index()]);
            dfa.classes()
                .map_vec(|class| match dfa.next(dfa.start(), class) {
                    // The lanes do not know the context, so all the starts must agree.
                    first if dfa.starts().iter().any(|&it| dfa.next(it, class) != first) => lost,
                    StateId::DEAD => last(Token::Error, error_modes, place),
                    first => node(place, first, sets[class.index()]),
                })
        };

        let mut nodes = Interner::starting_with(Node::Dead);
        let number = |nodes: &mut Interner<Node>, node| match node {
            Node::Dead => StateId::DEAD,
            _ => StateId(nodes.index_of(node) as u32),
        };
        let mut starts = (0..dfas.len()).map_vec(|place| number(&mut nodes, Node::Start(place)));
        starts.push(number(&mut nodes, last(Token::Undecided, 0, 0)));
        let class_count = dfas[0].class_count();
        let unused = Ending {
            token: Token::Lost,
            modes: 0,
            next_mode: 0,
        };
        let mut endings = Interner::starting_with(unused);
        let (mut table, mut labels) = (vec![StateId::DEAD; class_count], vec![Label::REJECT]);
        while let Some(&current) = nodes.values().get(labels.len()) {
            let first_cell = table.len();
            table.resize(first_cell + class_count, StateId::DEAD);
            let row = &mut table[first_cell..];
            let ending = match current {
                Node::Dead => unused,
                Node::Last(ending) => ending,
                Node::Start(place) => {
                    for (cell, target) in row.iter_mut().zip(first_steps(place)) {
                        *cell = number(&mut nodes, target);
                    }
                    Ending {
                        next_mode: place + 1,
                        ..unused
                    }
                }
                Node::Inner(place, state, modes) => {
                    // Neighbouring classes mostly lead to the same state, and hashing is slow here.
                    let mut before = (StateId::DEAD, StateId::DEAD);
                    for (cell, &target) in row.iter_mut().zip(dfas[place].row(state)) {
                        if target.0 != 0 {
                            if target.0 != before.0.0 {
                                before = (target, number(&mut nodes, node(place, target, modes)));
                            }
                            *cell = before.1;
                        }
                    }
                    Ending {
                        token: tokens[place][state.index()],
                        modes,
                        next_mode: next_modes[place][state.index()],
                    }
                }
            };
            labels.push(Label(endings.index_of(ending) as u32));
        }
        let dfa = Dfa::from_table(class_count, table, labels, starts);
        Self {
            dfa: if dfas.len() > 1 {
                hopcroft::minimize(&dfa)
            } else {
                dfa
            },
            endings: endings.into_values(),
            look_ahead: look_ahead.into_values(),
            main_mode,
        }
    }

    pub(super) fn ending(&self, state: StateId) -> Ending {
        self.endings[self.dfa.label(state).0 as usize]
    }

    /// The start states of the followed modes.
    pub(super) fn starts(&self) -> &[StateId] {
        let starts = self.dfa.starts();
        &starts[..starts.len() - 1]
    }

    /// The state after which a token starts in the group's first mode.
    pub(super) fn first_entry(&self) -> StateId {
        self.dfa.starts()[self.starts().len()]
    }
}

/// By state of one mode's automaton, the token that ends there.
fn tokens(
    outcome_dfa: &OutcomeDfa<'_>,
    dfa: &Dfa,
    look_ahead: &mut Interner<Vec<Option<Label>>>,
) -> Vec<Token> {
    let matches = dfa.states().filter_vec(|&state| dfa.label(state).accepts());
    let after_match = Graph::of(dfa).reachable(&matches);
    dfa.states().map_vec(|state| {
        let label = dfa.label(state);
        match outcome_dfa.accept(Label(label.0 & !LOOK_UP)) {
            _ if label == outcome_dfa.keyword_or_give_up() => Token::Undecided,
            Accept::GiveUp => Token::Lost,
            Accept::Nothing if after_match[state.index()] => Token::FallBack,
            Accept::Nothing => Token::Error,
            Accept::Skip | Accept::Outcome(_) => Token::Match(label),
            Accept::Guarded(entries) => match look_ahead::verdict(outcome_dfa, dfa, state, entries)
            {
                Verdict::Always(label) => label.map_or(Token::Undecided, Token::Settled),
                Verdict::ByByte(row) => Token::ByNextByte(look_ahead.index_of(row)),
            },
        }
    })
}

/// By state of the mode at `place`, the mode in which the lanes start the next token.
///
/// A state with no match takes that of a match further on, so that modes can share it.
fn next_modes(
    outcome_dfa: &OutcomeDfa<'_>,
    modes: &ModeGraph<'_>,
    group: &Group,
    place: usize,
    dfa: &Dfa,
) -> Vec<usize> {
    if group.followed == 1 {
        return vec![0; dfa.state_count()];
    }
    let mut next_modes = dfa.states().map_vec(|state| {
        let label = Label(dfa.label(state).0 & !LOOK_UP);
        label
            .accepts()
            .then(|| modes.next_mode(group, place, label))
    });
    if let Some(next) = modes.after_line_end(group, place) {
        let line_feed = outcome_dfa.narrow[usize::from(b'\n')];
        for state in dfa.states().map(|state| dfa.next(state, line_feed)) {
            let is_last = dfa.row(state).iter().all(|next| next.0 == 0);
            if is_last && outcome_dfa.may_be_action(Label(dfa.label(state).0 & !LOOK_UP)) {
                next_modes[state.index()] = Some(next);
            }
        }
    }
    let predecessors = Graph::of(dfa).reversed();
    let mut queue = dfa
        .states()
        .filter_vec(|state| next_modes[state.index()].is_some());
    let mut done = 0;
    while let Some(&state) = queue.get(done) {
        for &before in predecessors.successors(state) {
            if next_modes[before.index()].is_none() {
                next_modes[before.index()] = next_modes[state.index()];
                queue.push(before);
            }
        }
        done += 1;
    }
    next_modes.map_vec(|next| next.unwrap_or(place))
}
