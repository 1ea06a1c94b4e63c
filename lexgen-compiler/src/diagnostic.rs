//! What is wrong with a spec, in a form that every front end can show.

use std::any::Any;
use std::ops::Range;
use std::rc::Rc;

/// A result whose error is reported to the user.
pub type Parsed<T = ()> = Result<T, Box<Diagnostic>>;

/// One error or warning about a spec.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub fault: Fault,
    pub message: String,
    pub place: Place,
    /// Other places that take part, such as the second rule of a tie.
    pub related: Vec<(Place, String)>,
    pub notes: Vec<String>,
    pub help: Option<String>,
}

/// What an error is about, where its place does not tell. The run-time library passes it on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    MatchesEmpty,
    Tie,
    TooLarge,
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

/// A kind of warning, which a spec can allow by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lint {
    UnreachableRule,
    UnreachableMode,
    UnusedSubpattern,
    GreedyDot,
    LazyTail,
    PossessiveQuantifier,
    AngleBoundary,
    InescapableMode,
    DeadBranch,
    RegexInToken,
    SuspiciousRange,
    GreedyCatchAll,
    UnusedGroup,
}

impl Lint {
    pub const ALL: [Self; 13] = [
        Self::UnreachableRule,
        Self::UnreachableMode,
        Self::UnusedSubpattern,
        Self::GreedyDot,
        Self::LazyTail,
        Self::PossessiveQuantifier,
        Self::AngleBoundary,
        Self::InescapableMode,
        Self::DeadBranch,
        Self::RegexInToken,
        Self::SuspiciousRange,
        Self::GreedyCatchAll,
        Self::UnusedGroup,
    ];

    /// Its name in `allow(...)` and `warn(...)`.
    pub fn name(self) -> &'static str {
        match self {
            Self::UnreachableRule => "unreachable_rule",
            Self::UnreachableMode => "unreachable_mode",
            Self::UnusedSubpattern => "unused_subpattern",
            Self::GreedyDot => "greedy_dot",
            Self::LazyTail => "lazy_tail",
            Self::PossessiveQuantifier => "possessive_quantifier",
            Self::AngleBoundary => "angle_boundary",
            Self::InescapableMode => "inescapable_mode",
            Self::DeadBranch => "dead_branch",
            Self::RegexInToken => "regex_in_token",
            Self::SuspiciousRange => "suspicious_range",
            Self::GreedyCatchAll => "greedy_catch_all",
            Self::UnusedGroup => "unused_group",
        }
    }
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
    pub fn error(place: impl Into<Place>, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            fault: Fault::Other,
            message: message.into(),
            place: place.into(),
            related: Vec::new(),
            notes: Vec::new(),
            help: None,
        }
    }

    pub fn warning(lint: Lint, place: impl Into<Place>, message: impl Into<String>) -> Self {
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
    pub fn notes_with_lint(&self) -> Vec<String> {
        let mut notes = self.notes.clone();
        if let Severity::Warning(lint) | Severity::Advice(lint) = self.severity {
            notes.push(format!("`allow({})` silences this warning", lint.name()));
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

    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }
}
