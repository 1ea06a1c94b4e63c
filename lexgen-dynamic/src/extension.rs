//! `until` and `join`, for tables that are a value.

use lexgen_compiler::captures::{self, GroupFinder};
use lexgen_compiler::diagnostic::Diagnostic;
use lexgen_compiler::extension::{self, Piece};
use lexgen_compiler::rules::{Rule, RuleId, RuleSet};
use lexgen_runtime::__private::find_group;
use lexgen_runtime::__private::v3::Extension;
use lexgen_runtime::Span;

/// How the matches of one rule go on.
pub(crate) enum Extender {
    Until(Closer),
    Join,
}

/// The text that ends an `until`.
pub struct Closer {
    pieces: Vec<Piece>,
    /// The groups that it mentions, sorted.
    groups: Vec<String>,
    /// By group. Each finds only its own.
    finders: Vec<GroupFinder>,
}

impl Extender {
    /// `None` for a rule without an extension, and for `take`, which is Rust code.
    pub(crate) fn new(rule: &Rule, closer: Option<Closer>) -> Option<Self> {
        match rule.extension.as_ref()? {
            extension::Extension::Until(_) => closer.map(Self::Until),
            extension::Extension::Join => Some(Self::Join),
            extension::Extension::Take => None,
        }
    }

    /// Tells `extend` how the match at `span` goes on, given the history that its rule leaves.
    pub(crate) fn describe(
        &self,
        text: &[u8],
        span: Span,
        history: Option<u16>,
        extend: impl FnOnce(Extension<'_>),
    ) {
        match self {
            Self::Until(closer) => extend(Extension::Until(&closer.pieces(text, span))),
            Self::Join => extend(Extension::Join(history)),
        }
    }
}

impl Closer {
    /// By rule, its closer. They all share what is left of the limit on work after `work` steps.
    pub(crate) fn all(
        rules: &RuleSet,
        work: usize,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Vec<Option<Self>> {
        let mut closers = Vec::from_iter(rules.rules.iter().map(Self::without_finders));
        let mut wanted = Vec::new();
        for (index, closer) in closers.iter().enumerate() {
            let groups = closer.iter().flat_map(|closer| &closer.groups);
            wanted.extend(groups.map(|group| (RuleId(index), vec![group.clone()])));
        }
        for (rule, finder) in captures::compile(rules, &wanted, work, diagnostics) {
            if let Some(closer) = &mut closers[rule.0] {
                closer.finders.push(finder);
            }
        }
        closers
    }

    /// The closer of a rule that another front end has accepted, with all of its groups.
    pub fn of_compiled(rules: &RuleSet, rule: RuleId) -> Option<Self> {
        let mut closer = Self::without_finders(&rules[rule])?;
        for group in &closer.groups {
            let found =
                captures::compile(rules, &[(rule, vec![group.clone()])], 0, &mut Vec::new());
            closer
                .finders
                .extend(found.into_iter().map(|(_, finder)| finder));
        }
        Some(closer)
    }

    fn without_finders(rule: &Rule) -> Option<Self> {
        let Some(extension::Extension::Until(closer)) = &rule.extension else {
            return None;
        };
        let mut groups = Vec::from_iter(closer.groups().cloned());
        groups.sort();
        groups.dedup();
        Some(Self {
            pieces: closer.pieces.clone(),
            groups,
            finders: Vec::new(),
        })
    }

    /// The text that ends the token whose pattern has matched `span`.
    pub fn pieces<'a>(&'a self, text: &'a [u8], span: Span) -> Vec<&'a [u8]> {
        let matched = Vec::from_iter(self.finders.iter().map(|finder| {
            let room = [finder.threads, finder.words];
            &text[find_group(finder.tables.view(), room, text, span.clone()).unwrap_or_default()]
        }));
        let piece = |piece: &'a Piece| match piece {
            Piece::Text(bytes) => &bytes[..],
            Piece::Group(name) => matched[self.groups.partition_point(|group| group < name)],
        };
        self.pieces.iter().map(piece).collect()
    }
}
