//! Chooses the modes that one lane table serves.
//!
//! A table *follows* a change of mode if it can tell where the change leads. With `<` pushing `Tag`
//! and `>` popping it, the lanes start the token after `<` in `Tag`, and the one after `>` in
//! `Initial`. A mode that is nearly the same as a followed one needs no states of its own. It is a
//! *guest*: the lanes stay in the other mode, and the lexer uses those matches that hold in both.
//!
//! Any choice here is correct, since the lexer checks its real mode. A poor one only costs time.

use automata_core::{ClassId, CollectVec, Dfa, Label, StateId};

use crate::dfa::outcome::{Accept, OutcomeDfa};
use crate::extension::Extension;
use crate::graph::Graph;
use crate::rules::{ModeChange, ModeId, Outcome};

/// The runtime has one bit of a byte for each mode of a table.
const MOST_MODES: usize = u8::BITS as usize;

/// A bit for each of a [`Group`]'s modes, by its place there.
pub(super) type ModeSet = u8;

/// How the modes of a lexer lead to each other.
pub(super) struct ModeGraph<'a> {
    outcome_dfa: &'a OutcomeDfa<'a>,
    /// The modes below this number have a plan, and so can be in a table.
    planned: usize,
    /// By action, its change of mode. A rule whose token goes on past the match has none here,
    /// because the lanes do not know where that token ends.
    changes: Vec<Option<ModeChange>>,
    /// By mode, the changes that its rules make.
    exits: Vec<Vec<ModeChange>>,
    /// By mode, where a `pop` probably leads.
    returns: Vec<Option<ModeId>>,
    /// By mode and class, whether a skip can start with that class.
    starts_skip: Vec<Vec<bool>>,
}

/// Which changes of mode to follow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Follow {
    All,
    Switches,
}

/// The modes of one table: the followed ones, of which the first is where it starts, then the guests.
#[derive(Clone)]
pub(super) struct Group {
    pub(super) modes: Vec<ModeId>,
    pub(super) followed: usize,
    /// By guest, the place of the followed mode that it is like.
    pub(super) hosts: Vec<usize>,
}

impl<'a> ModeGraph<'a> {
    pub(super) fn new(outcome_dfa: &'a OutcomeDfa<'a>, planned: usize) -> Self {
        let mut changes = vec![None; outcome_dfa.actions as usize];
        let mut exits = vec![Vec::new(); planned];
        for rule in &outcome_dfa.rules.rules {
            let is_cut_short =
                matches!(rule.extension, Some(Extension::Until(_) | Extension::Take));
            let (Outcome::Action(action), Some(change), false) =
                (rule.outcome, rule.mode_change, is_cut_short)
            else {
                continue;
            };
            changes[action as usize] = Some(change);
            for mode in &rule.modes {
                match exits.get_mut(mode.0) {
                    Some(exits) if !exits.contains(&change) => exits.push(change),
                    _ => {}
                }
            }
        }
        let starts_skip = match planned {
            1 => Vec::new(),
            _ => skip_classes(outcome_dfa, planned),
        };
        Self {
            outcome_dfa,
            planned,
            changes,
            returns: returns(&exits),
            exits,
            starts_skip,
        }
    }

    /// The modes of a table that starts in `root`.
    pub(super) fn group(&self, root: ModeId, follow: Follow) -> Group {
        let mut modes = vec![root];
        let mut done = 0;
        while let Some(&mode) = modes.get(done) {
            for &change in &self.exits[mode.0] {
                let target = match change {
                    ModeChange::Switch(target) => target,
                    ModeChange::Push(target)
                        if follow == Follow::All && self.follows_push(mode, target) =>
                    {
                        target
                    }
                    _ => continue,
                };
                if target.0 < self.planned && modes.len() < MOST_MODES && !modes.contains(&target) {
                    modes.push(target);
                }
            }
            done += 1;
        }
        let followed = modes.len();
        let mut hosts = Vec::new();
        for guest in (0..self.planned).map(ModeId) {
            if modes.len() < MOST_MODES
                && !modes.contains(&guest)
                && let Some(host) = (0..followed).find(|&host| self.is_like(modes[host], guest))
            {
                modes.push(guest);
                hosts.push(host);
            }
        }
        Group {
            modes,
            followed,
            hosts,
        }
    }

    /// The place in `group` of the mode that the lanes take after a match with `label`, which they
    /// found in the mode at `place`.
    pub(super) fn next_mode(&self, group: &Group, place: usize, label: Label) -> usize {
        let outcome = match self.outcome_dfa.accept(label) {
            Accept::Outcome(outcome) => outcome,
            Accept::Guarded(entries) => return self.next_mode(group, place, entries[0].label),
            _ => return place,
        };
        let mode = group.modes[place];
        let action = outcome.checked_sub(self.outcome_dfa.plain);
        let target = match action.and_then(|action| *self.changes.get(action as usize)?) {
            Some(ModeChange::Switch(target)) => Some(target),
            Some(ModeChange::Push(target)) if self.is_undone(mode, target) => Some(target),
            Some(ModeChange::Pop) => self.returns[mode.0],
            _ => None,
        };
        let followed = &group.modes[..group.followed];
        (followed.iter().position(|&it| Some(it) == target)).unwrap_or(place)
    }

    /// The place of the mode that a callback probably goes to at a line end, from the mode at `place`.
    ///
    /// If the group's first mode switches to one that no rule leaves, then callbacks must leave it. They
    /// mostly do so where a line ends, as in a language with indentation or with directives.
    pub(super) fn after_line_end(&self, group: &Group, place: usize) -> Option<usize> {
        let mode = group.modes[place];
        let stays = |change: &ModeChange| *change == ModeChange::Switch(mode);
        let is_entered = self.exits[group.modes[0].0].iter().any(stays);
        (is_entered && self.exits[mode.0].iter().all(stays)).then_some(0)
    }

    /// The modes of `group` in which a token that starts with `class` is the same as in the one at `place`.
    pub(super) fn agreeing(&self, group: &Group, place: usize, class: ClassId) -> ModeSet {
        let mut set = 0;
        for (bit, &other) in group.modes.iter().enumerate() {
            set |= ModeSet::from(agree(self.outcome_dfa, group.modes[place], other, class)) << bit;
        }
        set
    }

    /// Whether `guest` has all the skips of `host`, and agrees with it on most printable characters.
    fn is_like(&self, host: ModeId, guest: ModeId) -> bool {
        let agrees = |class: &ClassId| agree(self.outcome_dfa, host, guest, *class);
        let mut classes = self.outcome_dfa.dfa.classes();
        let printable = &self.outcome_dfa.narrow[usize::from(b' ')..=usize::from(b'~')];
        classes.all(|class| !self.starts_skip[host.0][class.index()] || agrees(&class))
            && 4 * printable.iter().filter_vec(|class| agrees(class)).len() >= 3 * printable.len()
    }

    /// Whether the `pop` that ends this push is guessed right.
    fn is_undone(&self, from: ModeId, to: ModeId) -> bool {
        from == to || self.returns.get(to.0).is_some_and(|&it| it == Some(from))
    }

    /// A template pushes `Initial` at `${`, and the lanes cannot tell which `}` leads back. If they
    /// followed the quotes of such a mode, they would take each closing one for an opening one.
    fn follows_push(&self, from: ModeId, to: ModeId) -> bool {
        let is_predictable = |change: &ModeChange| match *change {
            ModeChange::Push(further) => self.is_undone(to, further),
            _ => true,
        };
        from != to
            && self.is_undone(from, to)
            && self.exits[to.0].iter().all(is_predictable)
            && !self.is_like(from, to)
    }
}

/// Whether a token that starts with `class` is the same in both modes. It is if its first symbol leads
/// to the same state.
pub(super) fn agree(
    outcome_dfa: &OutcomeDfa<'_>,
    ours: ModeId,
    theirs: ModeId,
    class: ClassId,
) -> bool {
    let dfa = &outcome_dfa.dfa;
    let mut pairs = starts(outcome_dfa, ours)
        .iter()
        .zip(starts(outcome_dfa, theirs));
    ours == theirs || pairs.all(|(&ours, &theirs)| dfa.next(ours, class) == dfa.next(theirs, class))
}

/// The start states of `mode`, by context.
fn starts<'a>(outcome_dfa: &'a OutcomeDfa<'_>, mode: ModeId) -> &'a [StateId] {
    &outcome_dfa.dfa.starts()[mode.0 * outcome_dfa.context_count..][..outcome_dfa.context_count]
}

/// By mode, the first mode that pushes it, or else that pushes one which switches to it.
fn returns(exits: &[Vec<ModeChange>]) -> Vec<Option<ModeId>> {
    let mut returns = vec![None; exits.len()];
    let mut settled = Vec::new();
    let mut settle = |mode: ModeId, to: ModeId, settled: &mut Vec<_>| {
        if let Some(slot @ None) = returns.get_mut(mode.0) {
            *slot = Some(to);
            settled.push((mode, to));
        }
    };
    for (mode, exits) in exits.iter().enumerate() {
        for &change in exits {
            if let ModeChange::Push(target) = change {
                settle(target, ModeId(mode), &mut settled);
            }
        }
    }
    while let Some((mode, to)) = settled.pop() {
        for &change in &exits[mode.0] {
            if let ModeChange::Switch(target) = change {
                settle(target, to, &mut settled);
            }
        }
    }
    returns
}

/// For the first `modes` modes, by class, whether a plain skip can start with it.
fn skip_classes(outcome_dfa: &OutcomeDfa<'_>, modes: usize) -> Vec<Vec<bool>> {
    let dfa: &Dfa = &outcome_dfa.dfa;
    let is_skip = |&state: &StateId| matches!(outcome_dfa.accept(dfa.label(state)), Accept::Skip);
    let leads_to_skip = Graph::of(dfa)
        .reversed()
        .reachable(&dfa.states().filter_vec(is_skip));
    (0..modes).map_vec(|mode| {
        let firsts = dfa.row(starts(outcome_dfa, ModeId(mode))[0]);
        firsts.map_vec(|first| leads_to_skip[first.index()])
    })
}
