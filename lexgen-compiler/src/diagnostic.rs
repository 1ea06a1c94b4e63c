//! What is wrong with a spec, in a form that every front end can show.

use std::any::Any;
use std::ops::Range;
use std::rc::Rc;

use automata_core::CollectVec;

use crate::text::{Phrase, Text};

/// A result whose error is reported to the user.
pub type Parsed<T = ()> = Result<T, Box<Diagnostic>>;

/// One error or warning about a spec.
#[derive(Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub fault: Fault,
    pub message: Text,
    pub place: Place,
    /// Other places that take part, such as the second rule of a tie.
    pub related: Vec<(Place, String)>,
    pub notes: Vec<Text>,
    pub help: Option<Text>,
}

/// What an error is about, where its place does not tell. Code decides by this, never by the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    MatchesEmpty,
    Tie,
    TooLarge,
    /// An attribute has no list, as in `#[token = "a"]`.
    NotAList,
    /// The enum is written for logos 0.12 or earlier.
    OldLogos,
    Other,
}

/// Whether a diagnostic stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning(Lint),
    /// A warning that came after the first release, and that the spec has not asked for with
    /// `warn(...)`. It must fail no build, so the derive leaves it out and nothing denies it.
    Advice(Lint),
}

/// Defines [`Lint`] from one list, so that no lint can be missing from [`Lint::ALL`].
macro_rules! lints {
    ($($lint:ident = $name:literal,)*) => {
        /// A kind of warning, which a spec can allow by name.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Lint { $($lint),* }

        impl Lint {
            pub const ALL: [Self; [$($name),*].len()] = [$(Self::$lint),*];

            /// Its name in `allow(...)` and `warn(...)`.
            pub fn name(self) -> &'static str {
                match self { $(Self::$lint => $name),* }
            }
        }
    };
}

lints! {
    UnreachableRule = "unreachable_rule",
    UnreachableMode = "unreachable_mode",
    UnusedSubpattern = "unused_subpattern",
    GreedyDot = "greedy_dot",
    LazyTail = "lazy_tail",
    PossessiveQuantifier = "possessive_quantifier",
    AngleBoundary = "angle_boundary",
    InescapableMode = "inescapable_mode",
    DeadBranch = "dead_branch",
    RegexInToken = "regex_in_token",
    SuspiciousRange = "suspicious_range",
    GreedyCatchAll = "greedy_catch_all",
    UnusedGroup = "unused_group",
}

/// The warnings that an enum or a rule lists in `allow(...)` or `warn(...)`.
#[derive(Clone, Debug, Default)]
pub struct Allowed(pub Vec<Lint>);

impl Allowed {
    pub fn contains(&self, lint: Lint) -> bool {
        self.0.contains(&lint)
    }
}

/// Where something was written, in the terms of its front end: a span of Rust source, say, or the
/// number of a rule. The compiler only carries it to the diagnostics.
#[derive(Clone, Debug)]
pub struct Origin(Rc<dyn Any>);

impl Origin {
    /// The value that the front end gave, if it is a `T`.
    pub fn get<T: Copy + 'static>(&self) -> Option<T> {
        self.0.downcast_ref().copied()
    }

    /// Whether both stand for the same piece of the spec.
    pub fn is_clone_of(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T: Copy + 'static> From<T> for Origin {
    fn from(value: T) -> Self {
        Self(Rc::new(value))
    }
}

/// A place in the spec.
#[derive(Clone, Debug)]
pub struct Place {
    pub origin: Origin,
    /// The bytes meant, counted in the source text of the literal at `origin`.
    pub within: Option<Range<usize>>,
}

impl<T: Into<Origin>> From<T> for Place {
    fn from(origin: T) -> Self {
        Self {
            origin: origin.into(),
            within: None,
        }
    }
}

/// The name of a mode or a subpattern, as it was written.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub origin: Origin,
}

impl Name {
    pub fn place(&self) -> Place {
        self.origin.clone().into()
    }
}

impl std::fmt::Display for Name {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.text)
    }
}

impl Diagnostic {
    pub fn error(place: impl Into<Place>, message: impl Into<Text>) -> Self {
        Self::new(place.into(), message.into())
    }

    /// The body of `error`, so that it is compiled only once.
    fn new(place: Place, message: Text) -> Self {
        Self {
            severity: Severity::Error,
            fault: Fault::Other,
            message,
            place,
            related: Vec::new(),
            notes: Vec::new(),
            help: None,
        }
    }

    /// The error for a limit that is passed.
    pub fn too_large(place: impl Into<Place>, message: impl Into<Text>) -> Self {
        Self::error(place, message).of(Fault::TooLarge)
    }

    pub fn warning(lint: Lint, place: impl Into<Place>, message: impl Into<Text>) -> Self {
        Self {
            severity: Severity::Warning(lint),
            ..Self::error(place, message)
        }
    }

    pub fn is_advice(&self) -> bool {
        matches!(self.severity, Severity::Advice(_))
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The notes, and for a warning one more that says how to allow it.
    pub fn notes_with_lint(&self, wording: fn(&Text) -> String) -> Vec<String> {
        let mut notes = self.notes.iter().map_vec(wording);
        if let Severity::Warning(lint) | Severity::Advice(lint) = self.severity {
            notes.push(wording(&Phrase::Allow(lint).into()) + " silences this warning");
        }
        notes
    }

    pub fn of(mut self, fault: Fault) -> Self {
        self.fault = fault;
        self
    }

    pub fn with_related(mut self, place: impl Into<Place>, label: impl Into<String>) -> Self {
        self.related.push((place.into(), label.into()));
        self
    }

    pub fn with_note(mut self, note: impl Into<Text>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn with_help(mut self, help: impl Into<Text>) -> Self {
        self.help = Some(help.into());
        self
    }
}
