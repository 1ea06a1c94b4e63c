//! What is wrong with a set of rules.

use std::fmt;
use std::ops::Range;

use lexgen_compiler::diagnostic::{self as compiler, Fault, Place, Severity};

use crate::rules::Rules;
use crate::site::{Part, Site, Texts};
use crate::wording;

/// Why [`Rules::build`] refused the rules. It displays all of their mistakes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BuildError {
    /// Never empty.
    errors: Vec<Diagnostic>,
}

/// One error or warning about a set of rules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    kind: DiagnosticKind,
    rule: Option<usize>,
    rule_name: Option<String>,
    other_rule: Option<usize>,
    pattern: Option<String>,
    span: Option<Range<usize>>,
    message: String,
    notes: Vec<String>,
    help: Option<String>,
}

/// What a [`Diagnostic`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DiagnosticKind {
    /// A regex or the text of an `until` cannot be used, as for its syntax.
    InvalidPattern,
    /// A rule can match the empty string.
    MatchesEmpty,
    /// Two rules match the same text with the same priority.
    Tie,
    /// A limit on size or on work is passed.
    TooLarge,
    /// A mode is unknown, has no rules, or cannot be used so.
    InvalidMode,
    /// Another option cannot be used so, or there are no rules.
    InvalidOption,
    /// A warning, with the name that `allow` takes.
    Warning(&'static str),
}

impl BuildError {
    /// `None` if there is no error.
    pub(crate) fn new(errors: Vec<Diagnostic>) -> Option<Self> {
        (!errors.is_empty()).then_some(Self { errors })
    }

    /// The mistakes, of which there is at least one. Only the first hundred are kept.
    #[must_use]
    pub fn errors(&self) -> &[Diagnostic] {
        &self.errors
    }

    /// The kind of the first mistake.
    #[must_use]
    pub fn kind(&self) -> DiagnosticKind {
        self.errors[0].kind
    }
}

impl Diagnostic {
    pub(crate) fn new(found: &compiler::Diagnostic, rules: &Rules, texts: &Texts) -> Self {
        let site = Site::of(&found.place);
        let kind = match (found.severity, found.fault, site.part) {
            (Severity::Warning(lint) | Severity::Advice(lint), ..) => {
                DiagnosticKind::Warning(lint.name())
            }
            (_, Fault::MatchesEmpty, _) => DiagnosticKind::MatchesEmpty,
            (_, Fault::Tie, _) => DiagnosticKind::Tie,
            (_, Fault::TooLarge, _) => DiagnosticKind::TooLarge,
            (.., Part::Pattern(_) | Part::SubpatternName) => DiagnosticKind::InvalidPattern,
            (.., Part::Mode) => DiagnosticKind::InvalidMode,
            (.., Part::Option) => DiagnosticKind::InvalidOption,
        };
        let other_rule =
            |(place, _): &(Place, String)| Site::of(place).rule.filter(|&it| Some(it) != site.rule);
        let (pattern, span) = texts.find(&found.place).unzip();
        Self {
            kind,
            rule: site.rule,
            rule_name: site.rule.and_then(|rule| rules.rules[rule].name.clone()),
            other_rule: found.related.iter().find_map(other_rule),
            pattern: pattern.map(str::to_owned),
            span: span.flatten(),
            message: wording::of(&found.message),
            notes: found.notes_with_lint(wording::of),
            help: found.help.as_ref().map(wording::of),
        }
    }

    /// What it is about.
    #[must_use]
    pub fn kind(&self) -> DiagnosticKind {
        self.kind
    }

    /// The rule at fault, as its place among all that were added, counted from 0. It is `None` for
    /// a subpattern and for an option of the whole lexer.
    #[must_use]
    pub fn rule(&self) -> Option<usize> {
        self.rule
    }

    /// The name of that rule. A skip has none.
    #[must_use]
    pub fn rule_name(&self) -> Option<&str> {
        self.rule_name.as_deref()
    }

    /// The place of another rule that takes part, as in a tie.
    #[must_use]
    pub fn other_rule(&self) -> Option<usize> {
        self.other_rule
    }

    /// The pattern at fault. In a byte string, each byte beyond ASCII is written as `\xFF`.
    #[must_use]
    pub fn pattern(&self) -> Option<&str> {
        self.pattern.as_deref()
    }

    /// The part of [`pattern`](Self::pattern) that is meant, unless it is all of it.
    #[must_use]
    pub fn span(&self) -> Option<Range<usize>> {
        self.span.clone()
    }

    /// What is wrong, in one sentence.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to do about it.
    #[must_use]
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(rule) = self.rule {
            write!(f, "rule {rule}")?;
            if let Some(name) = &self.rule_name {
                write!(f, " (`{}`)", name.escape_debug())?;
            }
            f.write_str(": ")?;
        }
        f.write_str(&self.message)?;
        if let Some(pattern) = &self.pattern {
            show_pattern(f, pattern, self.span())?;
        }
        for note in &self.notes {
            write!(f, "\n  note: {note}")?;
        }
        (self.help.iter()).try_for_each(|help| write!(f, "\n  help: {help}"))
    }
}

/// Shows the pattern on one line, cut down to what is near the span, and marks the span below it.
fn show_pattern(
    f: &mut fmt::Formatter<'_>,
    pattern: &str,
    span: Option<Range<usize>>,
) -> fmt::Result {
    const NEAR: usize = 40;
    let visible = |it: char| if it.is_control() { '\u{fffd}' } else { it };
    let Range { start, end } = span.clone().unwrap_or(0..0);
    let count = pattern[..start].chars().count();
    let (hidden, before) = (count.saturating_sub(NEAR), count.min(NEAR));
    let mut rest = pattern.chars().skip(hidden).map(visible);
    let shown: String = rest.by_ref().take(2 * NEAR).collect();
    let lead = if hidden > 0 { "…" } else { "" };
    let tail = if rest.next().is_some() { "…" } else { "" };
    write!(f, "\n    in: {lead}{shown}{tail}")?;
    if span.is_some() {
        let indent = "    in: ".len() + lead.chars().count() + before;
        let marks = "^".repeat(pattern[start..end].chars().count().clamp(1, NEAR));
        write!(f, "\n{:indent$}{marks}", "")?;
    }
    Ok(())
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, error) in self.errors.iter().enumerate() {
            let separator = if index == 0 { "" } else { "\n" };
            write!(f, "{separator}{error}")?;
        }
        Ok(())
    }
}

impl std::error::Error for BuildError {}
