//! Random grammars, and inputs that exercise them.

mod dice;
mod inputs;
mod options;
mod regexes;
mod rules;

pub use dice::Dice;
pub use inputs::Inputs;

/// The parts of the rule language that a random grammar may use.
#[derive(Clone, Copy, Debug, Default)]
pub struct Features(u32);

impl Features {
    /// Only literals, classes, repetition and alternation, over ASCII.
    pub const PLAIN: Self = Self(0);
    /// Keywords beside an identifier rule.
    pub const KEYWORDS: Self = Self(1);
    /// White space, comments, strings and numbers, as languages have them.
    pub const LANGUAGE: Self = Self(1 << 1);
    /// Literals and classes beyond ASCII.
    pub const UNICODE: Self = Self(1 << 2);
    /// `utf8 = false`.
    pub const BYTES: Self = Self(1 << 3);
    /// `ignore(case)`.
    pub const IGNORE_CASE: Self = Self(1 << 4);
    /// Lazy quantifiers.
    pub const LAZY: Self = Self(1 << 5);
    /// `followed_by` and `not_followed_by`.
    pub const LOOK_AHEAD: Self = Self(1 << 6);
    /// Text, line and word anchors.
    pub const ANCHORS: Self = Self(1 << 7);
    /// `except`.
    pub const EXCEPT: Self = Self(1 << 8);
    /// Modes, and `#[eof]`.
    pub const MODES: Self = Self(1 << 9);
    /// Named groups.
    pub const CAPTURES: Self = Self(1 << 10);
    /// Every [`Callback`](crate::Callback).
    pub const CALLBACKS: Self = Self(1 << 11);
    /// `trailing`.
    pub const TRAILING: Self = Self(1 << 12);
    /// `priority = order`.
    pub const ORDER: Self = Self(1 << 13);
    /// `invalid`.
    pub const INVALID: Self = Self(1 << 14);
    /// `after`, `not_after` and trivia.
    pub const AFTER: Self = Self(1 << 15);
    /// `until` and `join`; with `CALLBACKS`, `take` too.
    pub const EXTENSIONS: Self = Self(1 << 16);
    /// Default priorities, with which rules may tie.
    pub const TIES: Self = Self(1 << 31);

    /// How many features there are, less `TIES`.
    const COUNT: usize = 17;

    /// The features of a series' grammar: each alone first, then mixtures. None has `TIES`.
    pub fn nth(index: usize, dice: &mut Dice) -> Self {
        match index {
            0 => Self::PLAIN,
            1..=Self::COUNT => Self(1 << (index - 1)),
            // Half are like most real grammars, which get the vector runs, the hash and the lanes.
            _ if index.is_multiple_of(2) => {
                let extra = Self::mixture(dice).0
                    & (Self::UNICODE | Self::IGNORE_CASE | Self::LAZY | Self::CALLBACKS).0;
                let options = [Self::PLAIN, Self::AFTER, Self::EXTENSIONS][index / 2 % 3];
                Self::KEYWORDS | Self::LANGUAGE | Self(extra) | options
            }
            _ => Self::mixture(dice),
        }
    }

    /// Each feature but `TIES`, or not, by chance.
    pub fn mixture(dice: &mut Dice) -> Self {
        Self(
            (0..Self::COUNT)
                .map(|bit| u32::from(dice.chance(2, 5)) << bit)
                .sum(),
        )
    }

    /// These features, less the others.
    #[must_use]
    pub fn without(self, others: Self) -> Self {
        Self(self.0 & !others.0)
    }

    /// Whether any of the others is among these.
    pub fn has(self, others: Self) -> bool {
        self.0 & others.0 != 0
    }
}

impl std::ops::BitOr for Features {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
