//! Where a subset goes on each class.

use crate::{Budget, BuildError, Label, Nfa, StateId};

/// Groups the classes on which a subset takes the same edges, so that each group needs only one
/// closure and one look-up. In a keyword's state, nearly all the letters form one group.
#[derive(Debug)]
pub(super) struct Moves<'n> {
    nfa: &'n Nfa,
    group_of_class: Box<[usize]>,
    /// A tree: a group takes its parent's edges and one more. The root, 0, takes none.
    /// Only the first `group_count` are in use.
    groups: Box<[Group]>,
    group_count: usize,
    /// Room for the target of every edge.
    targets: Box<[StateId]>,
}

#[derive(Clone, Copy, Debug)]
struct Group {
    parent: usize,
    target: StateId,
    latest_child: usize,
    /// The DFA state that the group leads to, once that is known.
    next: Option<StateId>,
}

const ROOT: Group = Group {
    parent: 0,
    target: StateId(0),
    latest_child: 0,
    next: Some(StateId::DEAD),
};

/// What a state of the DFA costs besides its row, in the steps of [`Budget`].
const STEPS_PER_STATE: usize = 16;
/// One subset can be large enough to pass the limit on work many times over.
const STEPS_BETWEEN_CHECKS: usize = 1 << 16;

impl<'n> Moves<'n> {
    pub(super) fn new(nfa: &'n Nfa) -> Self {
        Self {
            nfa,
            group_of_class: vec![0; nfa.class_count()].into(),
            groups: Box::new([ROOT]),
            group_count: 1,
            targets: vec![StateId(0); nfa.moves.all.len()].into(),
        }
    }

    /// Groups the classes by the edges of `members`, and returns the members' greatest label.
    /// [`Moves::fill`] must follow.
    pub(super) fn group(
        &mut self,
        members: &[StateId],
        budget: &mut Budget,
    ) -> Result<Label, BuildError> {
        let (first_edge, edges) = (&*self.nfa.moves.first, &*self.nfa.moves.all);
        let (sets, labels) = (&*self.nfa.sets, &*self.nfa.labels);
        self.groups[0] = ROOT;
        self.group_count = 1;
        let mut label = Label::REJECT;
        let mut steps = STEPS_PER_STATE + self.group_of_class.len() + members.len();

        let mut member = 0;
        while member < members.len() {
            let state = members[member].index();
            member += 1;
            if labels[state].0 > label.0 {
                label = labels[state];
            }
            let mut edge = first_edge[state];
            while edge < first_edge[state + 1] {
                let classes = sets[edges[edge].set.0 as usize].as_slice();
                let first_new = self.group_count;
                if first_new + classes.len() > self.groups.len() {
                    self.grow(classes.len(), budget)?;
                }
                let mut index = 0;
                while index < classes.len() {
                    let class = classes[index].index();
                    let parent = self.group_of_class[class];
                    if self.groups[parent].latest_child < first_new {
                        let target = edges[edge].target;
                        self.groups[parent].latest_child = self.group_count;
                        self.groups[self.group_count] = Group {
                            parent,
                            target,
                            latest_child: 0,
                            next: None,
                        };
                        self.group_count += 1;
                    }
                    self.group_of_class[class] = self.groups[parent].latest_child;
                    index += 1;
                }
                steps += classes.len();
                if steps > STEPS_BETWEEN_CHECKS {
                    budget.spend(std::mem::take(&mut steps))?;
                }
                edge += 1;
            }
        }
        budget.spend(steps)?;
        Ok(label)
    }

    fn grow(&mut self, more: usize, budget: &mut Budget) -> Result<(), BuildError> {
        let len = self.groups.len() * 2 + more;
        budget.spend(len * size_of::<Group>() / size_of::<StateId>())?;
        let mut groups = std::mem::take(&mut self.groups).into_vec();
        groups.resize(len, ROOT);
        self.groups = groups.into();
        Ok(())
    }

    /// Drops the edges on the classes that `keep` refuses.
    pub(super) fn retain(&mut self, keep: impl Fn(usize) -> bool) {
        for (class, group) in self.group_of_class.iter_mut().enumerate() {
            if !keep(class) {
                *group = 0;
            }
        }
    }

    /// Sets `row` for every class that has an edge. `state_of` is asked once for each group, with
    /// the targets of its edges in the order of the members.
    pub(super) fn fill(
        &mut self,
        row: &mut [StateId],
        mut state_of: impl FnMut(&[StateId]) -> Result<StateId, BuildError>,
    ) -> Result<(), BuildError> {
        let mut class = 0;
        while class < row.len() {
            let group = self.group_of_class[class];
            if group != 0 {
                self.group_of_class[class] = 0;
                row[class] = match self.groups[group].next {
                    Some(next) => next,
                    None => {
                        let next = state_of(self.targets_of(group))?;
                        self.groups[group].next = Some(next);
                        next
                    }
                };
            }
            class += 1;
        }
        Ok(())
    }

    fn targets_of(&mut self, mut group: usize) -> &[StateId] {
        let mut first = self.targets.len();
        while group != 0 {
            first -= 1;
            self.targets[first] = self.groups[group].target;
            group = self.groups[group].parent;
        }
        &self.targets[first..]
    }
}
