//! What `after` and `not_after` need to know of the last token.
//!
//! With the rules `after = [A, B]` and `not_after = [B]`, there are three cases: the last token was
//! an `A`, a `B`, or anything else. Each case is a *history*, and the DFA has start states for each
//! history in each mode. So a rule that is not active is not in the automaton at all, and can neither
//! win nor tie.

use automata_core::hashed::{Interner, Map};

/// A class of variants that no rule tells apart as the last token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct HistoryId(pub usize);

impl HistoryId {
    /// There is no last token, or it is one that no rule lists.
    pub const START: Self = Self(0);
}

/// A rule's `after` or `not_after`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct After {
    pub variants: Vec<String>,
    /// It is `not_after`.
    pub is_negated: bool,
}

impl std::fmt::Display for After {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let not = if self.is_negated { "not " } else { "" };
        write!(f, "{not}after {}", self.variants.join(" or "))
    }
}

/// The histories of one lexer.
#[derive(Clone, Debug)]
pub struct Histories {
    /// By history, the listed variants that lead to it.
    members: Vec<Vec<String>>,
    trivia: Vec<String>,
    error_variant: Option<String>,
}

/// For rules that do not look at the last token.
impl Default for Histories {
    fn default() -> Self {
        Self::new(&[], Vec::new(), None)
    }
}

impl Histories {
    /// `conditions` are those of all the rules, and list none of the `trivia`.
    pub(crate) fn new(
        conditions: &[&After],
        trivia: Vec<String>,
        error_variant: Option<String>,
    ) -> Self {
        let mut lists = Map::<&str, Vec<usize>>::default();
        for (index, condition) in conditions.iter().enumerate() {
            for variant in &condition.variants {
                let list = lists.get_or_insert_with(variant, Vec::new);
                if list.last() != Some(&index) {
                    list.push(index);
                }
            }
        }
        let mut ids = Interner::starting_with(&[][..]);
        let mut members = vec![Vec::new()];
        for &variant in lists.keys() {
            let id = ids.index_of(&lists[&variant]);
            if id == members.len() {
                members.push(Vec::new());
            }
            members[id].push(variant.to_owned());
        }
        Self {
            members,
            trivia,
            error_variant,
        }
    }

    /// It is 1 if no rule looks at the last token.
    pub fn count(&self) -> usize {
        self.members.len()
    }

    pub fn ids(&self) -> impl Iterator<Item = HistoryId> + use<> {
        (0..self.count()).map(HistoryId)
    }

    /// The variants that lead to `history`; none are named for [`HistoryId::START`].
    pub fn variants(&self, history: HistoryId) -> &[String] {
        &self.members[history.0]
    }

    /// The history after a token of this variant; `None` for trivia, which leave it as it was.
    pub fn after(&self, variant: &str) -> Option<HistoryId> {
        let has = |variants: &[String]| variants.iter().any(|it| it == variant);
        let listed = self.ids().find(|&id| has(self.variants(id)));
        (!has(&self.trivia)).then(|| listed.unwrap_or(HistoryId::START))
    }

    /// The same for an error. It counts as a token, of the `#[error]` variant if there is one.
    pub fn after_error(&self) -> Option<HistoryId> {
        match &self.error_variant {
            Some(variant) => self.after(variant),
            None => Some(HistoryId::START),
        }
    }

    /// Whether a rule with this condition is active in `history`.
    pub fn satisfy(&self, condition: &After, history: HistoryId) -> bool {
        let example = self.variants(history).first();
        example.is_some_and(|it| condition.variants.contains(it)) != condition.is_negated
    }
}
