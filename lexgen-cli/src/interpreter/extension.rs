//! `until` and `join`, for tables that are a value.

use lexgen::__private::find_group;
use lexgen::__private::v2::Extension;
use lexgen::Span;
use lexgen_compiler::captures::{self, GroupFinder};
use lexgen_compiler::extension::{self, Piece};
use lexgen_compiler::rules::{RuleId, RuleSet};

/// How the matches of one rule go on.
#[derive(Debug)]
pub(crate) enum Extender {
    Until(Closer),
    Join,
}

/// The pieces of an `until`, and a finder for each that is a group.
#[derive(Debug)]
pub(crate) struct Closer {
    pieces: Vec<Piece>,
    finders: Vec<GroupFinder>,
}

impl Extender {
    /// `None` for a rule without an extension, and for `take`, which is Rust code.
    pub(crate) fn of(rules: &RuleSet, rule: RuleId) -> Option<Self> {
        match rules[rule].extension.as_ref()? {
            extension::Extension::Until(closer) => Some(Self::Until(Closer {
                pieces: closer.pieces.clone(),
                finders: captures::of_closer(rules, rule),
            })),
            extension::Extension::Join => Some(Self::Join),
            extension::Extension::Take => None,
        }
    }

    /// Tells `extend` how the match at `span` goes on, given the history that its rule leaves.
    pub(super) fn describe(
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
    /// The text that ends the token whose pattern has matched `span`.
    pub(crate) fn pieces<'a>(&'a self, text: &'a [u8], span: Span) -> Vec<&'a [u8]> {
        let mut groups = self.finders.iter().map(|finder| {
            let room = [finder.threads, finder.words];
            find_group(finder.tables.view(), room, text, span.clone())
        });
        let piece = |piece: &'a Piece| match piece {
            Piece::Text(bytes) => &bytes[..],
            Piece::Group(_) => &text[groups.next().flatten().unwrap_or_default()],
        };
        self.pieces.iter().map(piece).collect()
    }
}
