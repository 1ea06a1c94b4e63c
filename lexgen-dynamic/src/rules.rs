//! The rules of one lexer and the options of the whole, as the caller gave them.

use crate::pattern::Pattern;
use crate::rule::Rule;

/// The rules of a lexer. [`build`](Self::build) checks and compiles them.
///
/// Its other methods have the names and the meanings of the derive's options on the enum.
#[derive(Clone, Debug, Default)]
#[must_use = "rules do nothing until they are built"]
pub struct Rules {
    pub(crate) rules: Vec<Rule>,
    pub(crate) subpatterns: Vec<(String, Pattern)>,
    pub(crate) modes: Vec<Mode>,
    pub(crate) reads_bytes: bool,
    pub(crate) ignores_case: bool,
    pub(crate) priority: Priority,
    pub(crate) mode_depth: Option<usize>,
    pub(crate) size_limit: Option<usize>,
    pub(crate) state_limit: Option<usize>,
    pub(crate) work_limit: Option<usize>,
    pub(crate) allowed: Vec<String>,
    pub(crate) warned: Vec<String>,
}

/// Which rule wins among matches of one length, if neither states a priority.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Priority {
    /// The one whose shortest match is longer. A tie is an error.
    #[default]
    Length,
    /// The one that was added first, as in flex.
    Order,
}

/// The options of one mode, for [`Rules::mode`]. A mode that has none need not be declared.
#[derive(Clone, Debug)]
#[must_use = "a mode does nothing until it is added to `Rules`"]
pub struct Mode {
    pub(crate) name: String,
    pub(crate) inherits: Option<String>,
    pub(crate) may_end: bool,
}

impl Mode {
    /// The mode of this name.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            inherits: None,
            may_end: false,
        }
    }

    /// The mode also has the rules of `other`. Its own win a tie.
    pub fn inherits(mut self, other: impl Into<String>) -> Self {
        self.inherits = Some(other.into());
        self
    }

    /// The input may end while this mode is pushed.
    pub fn may_end(mut self) -> Self {
        self.may_end = true;
        self
    }
}

impl Rules {
    /// No rules yet, for UTF-8 text.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a rule. To add many, [`collect`](Iterator::collect) them or use [`Extend`].
    #[expect(clippy::should_implement_trait, reason = "it is no sum of two values")]
    pub fn add(mut self, rule: Rule) -> Self {
        self.rules.push(rule);
        self
    }

    /// Defines a regex that others use as `(?&name)`.
    pub fn subpattern(mut self, name: impl Into<String>, regex: impl Into<Pattern>) -> Self {
        self.subpatterns.push((name.into(), regex.into()));
        self
    }

    /// Gives a mode options.
    pub fn mode(mut self, mode: Mode) -> Self {
        self.modes.push(mode);
        self
    }

    /// With `false`, the lexer reads any bytes, and its tokens may split a character.
    pub fn utf8(mut self, utf8: bool) -> Self {
        self.reads_bytes = !utf8;
        self
    }

    /// Every rule matches any case, as with `ignore(case)`.
    pub fn ignore_case(mut self) -> Self {
        self.ignores_case = true;
        self
    }

    /// How rules that state no priority are ranked.
    pub fn priority(mut self, priority: Priority) -> Self {
        self.priority = priority;
        self
    }

    /// How many modes can be pushed: 64 by default. `usize::MAX` is the derive's `unlimited`.
    pub fn mode_depth(mut self, depth: usize) -> Self {
        self.mode_depth = Some(depth);
        self
    }

    /// Bounds the bytes of all patterns and names together. The default is 1 MiB.
    pub fn size_limit(mut self, bytes: usize) -> Self {
        self.size_limit = Some(bytes);
        self
    }

    /// Bounds the states of the DFA. The default is 100,000, and a higher one raises the compiler's
    /// limits on the NFA and on patterns in proportion.
    pub fn state_limit(mut self, states: usize) -> Self {
        self.state_limit = Some(states);
        self
    }

    /// Bounds the time and the memory that `build` takes, in steps of a few nanoseconds. The default
    /// is 100 million. Unlike a clock, it refuses the same rules on every machine.
    pub fn work_limit(mut self, steps: usize) -> Self {
        self.work_limit = Some(steps);
        self
    }

    /// Silences the warning of this name, such as `"unreachable_rule"`.
    pub fn allow(mut self, warning: impl Into<String>) -> Self {
        self.allowed.push(warning.into());
        self
    }

    /// Asks for a warning that is not given by default, such as `"greedy_dot"`.
    pub fn warn(mut self, warning: impl Into<String>) -> Self {
        self.warned.push(warning.into());
        self
    }
}

impl Extend<Rule> for Rules {
    fn extend<I: IntoIterator<Item = Rule>>(&mut self, rules: I) {
        self.rules.extend(rules);
    }
}

impl FromIterator<Rule> for Rules {
    fn from_iter<I: IntoIterator<Item = Rule>>(rules: I) -> Self {
        Self {
            rules: Vec::from_iter(rules),
            ..Self::new()
        }
    }
}
