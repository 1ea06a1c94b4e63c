//! Which modes have the rules of which others.

use automata_core::CollectVec;
use automata_core::hashed::Interner;

use crate::diagnostic::{Diagnostic, Name};
use crate::rules::ModeId;
use crate::text::Phrase;

/// A forest of modes. An `inherits` that would close a circle is reported and left out.
pub(super) struct Inheritance {
    /// By mode, the one that it inherits from.
    parents: Vec<Option<ModeId>>,
    /// By mode, those that inherit from it.
    heirs: Vec<Vec<ModeId>>,
}

impl Inheritance {
    pub(super) fn none(mode_count: usize) -> Self {
        Self {
            parents: vec![None; mode_count],
            heirs: vec![Vec::new(); mode_count],
        }
    }

    /// Records that `heir` inherits from `parent`, which is named at `written`.
    pub(super) fn add(
        &mut self,
        (heir, parent): (ModeId, ModeId),
        written: &Name,
        names: &[Name],
    ) -> Result<(), Box<Diagnostic>> {
        let name = &names[heir.0];
        if let Some(first) = self.parents[heir.0] {
            let message = format!(
                "the mode `{name}` already inherits from `{}`",
                names[first.0]
            );
            let help =
                format!("a mode has one `inherits`; list `{name}` in the other rules' `mode`");
            return Err(Diagnostic::error(written.place(), message)
                .with_help(help)
                .into());
        }
        if let Some(last) = self.lineage(parent).position(|mode| mode == heir) {
            let circle = self.lineage(parent).take(last + 1);
            let steps = circle.map_vec(|mode| format!("`{}`", names[mode.0]));
            let message = format!("the mode `{name}` inherits from itself");
            let error = Diagnostic::error(written.place(), message);
            let note = format!(
                "the circle is that `{name}` inherits from {}",
                steps.join(", which inherits from ")
            );
            let help = "remove one `inherits`; a rule that they share can say " + Phrase::TwoModes;
            return Err(error.with_note(note).with_help(help).into());
        }
        self.parents[heir.0] = Some(parent);
        self.heirs[parent.0].push(heir);
        Ok(())
    }

    /// The mode, and then each that it has rules from.
    pub(super) fn lineage(&self, mode: ModeId) -> impl Iterator<Item = ModeId> {
        std::iter::successors(Some(mode), |mode| self.parents[mode.0])
    }

    /// The other modes that have a rule of the `own` ones, each with the fewest `inherits` between.
    pub(super) fn heirs_of(&self, own: &[ModeId]) -> Vec<(ModeId, usize)> {
        let mut seen = Interner::default();
        let mut reached = Vec::new();
        for &mode in own {
            seen.insert(mode);
            reached.push((mode, 0));
        }
        let mut next = 0;
        while let Some(&(mode, distance)) = reached.get(next) {
            for &heir in &self.heirs[mode.0] {
                if seen.insert(heir) {
                    reached.push((heir, distance + 1));
                }
            }
            next += 1;
        }
        reached.split_off(own.len())
    }
}
