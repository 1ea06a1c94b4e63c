//! Turns the literals of a spec into patterns.

mod case;
mod literal;
pub(crate) mod pitfalls;
mod subpatterns;
pub mod syntax;

use automata_core::hashed::Interner;
use automata_core::{CollectVec, PushAll, order, translate};
use regex_syntax::ast::{self, Ast, GroupKind};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, Hir, HirKind};

pub use self::case::Case;
pub use self::literal::Literal;
use self::subpatterns::Subpatterns;
use self::syntax::{Extent, Tree};
use crate::diagnostic::{Diagnostic, Name, Parsed, Place};
use crate::rules::{Encoding, Pattern};
use crate::text::Phrase;

/// How many syntax nodes all the patterns of an enum may have, once subpatterns are substituted.
pub const SIZE_LIMIT: usize = 1_000_000;
/// What `state_limit` raises that limit to, for each state.
const SIZE_PER_STATE: usize = 10;
/// Folding the case of this many characters is a step of work. Their count is an upper bound.
const FOLDED_PER_STEP: usize = 8;

/// Compiles the patterns of one enum.
pub(crate) struct Patterns {
    subpatterns: Subpatterns,
    encoding: Encoding,
    size_limit: usize,
    size: usize,
    /// What is left of a `work_limit` for folding case.
    work: usize,
    /// Some regex was unreadable, so it is not known what subpatterns it uses.
    has_unread: bool,
}

impl Patterns {
    pub(crate) fn new(
        subpatterns: Vec<(Name, Option<Literal>)>,
        encoding: Encoding,
        (state_limit, work_limit): (Option<usize>, Option<usize>),
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut patterns = Self {
            subpatterns: Subpatterns::default(),
            encoding,
            size_limit: SIZE_LIMIT.max(state_limit.unwrap_or(0).saturating_mul(SIZE_PER_STATE)),
            size: 0,
            work: work_limit.unwrap_or(usize::MAX),
            has_unread: false,
        };
        for (name, literal) in subpatterns {
            let tree = literal.as_ref().and_then(|literal| {
                let tree = patterns.subpattern(literal, &format!("the subpattern `{name}`"));
                tree.map_err(|error| diagnostics.push(*error)).ok()
            });
            patterns.has_unread |= tree.is_none();
            patterns
                .subpatterns
                .define(name, literal.zip(tree), diagnostics);
        }
        patterns.subpatterns.resolve(diagnostics);
        patterns
    }

    /// Translates a subpattern on its own, so that its mistakes are shown once and in its text.
    fn subpattern(&mut self, literal: &Literal, owner: &str) -> Parsed<Tree> {
        let tree = syntax::parse(literal, owner)?;
        self.charge(tree.extent, Case::Sensitive, literal, owner)?;
        self.translate(&tree.ast, &tree.text, literal, Case::Sensitive)?;
        Ok(tree)
    }

    /// The pattern of a `#[token(...)]`.
    pub(crate) fn token(&self, literal: &Literal, case: Case) -> Parsed<Pattern> {
        let case = match case {
            Case::Unicode if literal.is_bytes => Case::Ascii,
            case => case,
        };
        let hir = case::literal(&literal.value, case);
        if !self.suits_encoding(&hir) {
            return Err(invalid_utf8(literal.origin.clone().into()));
        }
        Ok(Pattern {
            hir,
            text: literal.text(),
            origin: literal.origin.clone(),
        })
    }

    /// A regex of the rule `owner`. `None` means that a mistake has been reported.
    pub(crate) fn regex(
        &mut self,
        literal: &Literal,
        case: Case,
        owner: &str,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Pattern> {
        let tree = syntax::parse(literal, owner);
        self.has_unread |= tree.is_err();
        let tree = tree.map_err(|error| diagnostics.push(*error)).ok()?;
        self.subpatterns.mark_used(&tree);
        let extent = self.subpatterns.extent_of(literal, &tree, diagnostics);
        self.has_unread |= extent.is_none();
        if extent?.depth > syntax::NESTING_LIMIT {
            diagnostics.push(syntax::too_deep(literal, owner));
            return None;
        }
        let hir = self.charge(extent?, case, literal, owner).and_then(|()| {
            let mut ast = self.subpatterns.substitute(&tree);
            number_groups(&mut ast, &mut Interner::default());
            self.translate(&ast, &tree.text, literal, case)
        });
        Some(Pattern {
            hir: hir.map_err(|error| diagnostics.push(*error)).ok()?,
            text: tree.text,
            origin: literal.origin.clone(),
        })
    }

    pub(crate) fn warn_of_unused(&self, diagnostics: &mut Vec<Diagnostic>) {
        if !self.has_unread {
            diagnostics.append(&mut self.subpatterns.unused());
        }
    }

    fn charge(&mut self, extent: Extent, case: Case, literal: &Literal, owner: &str) -> Parsed {
        if case == Case::Unicode || extent.has_case_flag {
            let Some(left) = self.work.checked_sub(extent.folded / FOLDED_PER_STEP) else {
                let message = format!("ignoring case in {owner} passes the limit on work");
                let error = Diagnostic::too_large(literal.origin.clone(), message)
                    .with_note("each character of a class is folded by itself");
                let help = "put `(?-i:...)` around large classes, or raise `work_limit`";
                return Err(Box::new(error.with_help(help)));
            };
            self.work = left;
        }
        let total = self.size.saturating_add(extent.size);
        if total <= self.size_limit {
            self.size = total;
            return Ok(());
        }
        let limit = self.size_limit;
        let message = format!("the pattern of {owner} passes the size limit of {limit} nodes");
        let raised = (limit / SIZE_PER_STATE).saturating_mul(4);
        let error = Diagnostic::too_large(literal.origin.clone(), message)
            .with_note("the limit is for all patterns together, with subpatterns substituted")
            .with_help("raise it with " + Phrase::StateLimit(raised));
        Err(Box::new(error))
    }

    fn translate(&self, ast: &Ast, text: &str, literal: &Literal, case: Case) -> Parsed<Hir> {
        let translate = |utf8| {
            let translator = TranslatorBuilder::new()
                .utf8(utf8)
                .unicode(!literal.is_bytes)
                .case_insensitive(case == Case::Unicode)
                .build();
            translate::translate(translator, text, ast)
                .map_err(|error| Box::new(explain(&error, literal)))
        };
        // The translator's own check would refuse `b"\xC3\xA9"`, which is UTF-8 as a whole.
        // It only serves to find the place.
        let hir = translate(false)?;
        if !self.suits_encoding(&hir) {
            let place = translate(true).err().map(|error| error.place);
            return Err(invalid_utf8(place.unwrap_or(literal.origin.clone().into())));
        }
        Ok(match case {
            Case::Ascii => case::fold_ascii(&hir),
            Case::Sensitive | Case::Unicode => hir,
        })
    }

    fn suits_encoding(&self, hir: &Hir) -> bool {
        self.encoding == Encoding::Bytes || hir.properties().is_utf8()
    }
}

fn explain(error: &hir::Error, literal: &Literal) -> Diagnostic {
    let place = literal.place(syntax::offsets(error.span()));
    let diagnostic = Diagnostic::error(place, format!("invalid regex: {}", error.kind()));
    match error.kind() {
        hir::ErrorKind::UnicodeNotAllowed => diagnostic
            .with_help("Unicode is off in a byte string and after `(?-u)`; `(?u:...)` turns it on"),
        _ => diagnostic,
    }
}

fn invalid_utf8(place: Place) -> Box<Diagnostic> {
    let message = "this pattern can match invalid UTF-8, but the lexer reads `str`";
    let help = "to lex `[u8]`, add " + Phrase::Bytes + Phrase::IfEnum(" to the enum's options");
    Box::new(Diagnostic::error(place, message).with_help(help))
}

/// Gives the groups of one name one index, counted from 1, and stops the others from capturing.
fn number_groups(ast: &mut Ast, names: &mut Interner<String>) {
    if let Ast::Group(group) = ast {
        match &mut group.kind {
            GroupKind::CaptureName { name, .. } => {
                name.index = 1 + names.index_of(name.name.clone()) as u32;
            }
            GroupKind::CaptureIndex(_) => {
                group.kind = GroupKind::NonCapturing(ast::Flags {
                    span: group.span,
                    items: Vec::new(),
                });
            }
            GroupKind::NonCapturing(_) => {}
        }
    }
    for child in syntax::children(ast) {
        number_groups(child, names);
    }
}

/// The priority of a regex that states none: twice the length of its shortest match.
pub(crate) fn default_priority(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => {
            2 * str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Class(_) => 2,
        HirKind::Repetition(repetition) => {
            default_priority(&repetition.sub).saturating_mul(repetition.min as usize)
        }
        HirKind::Capture(capture) => default_priority(&capture.sub),
        HirKind::Concat(parts) => parts
            .iter()
            .fold(0, |sum, part| sum.saturating_add(default_priority(part))),
        HirKind::Alternation(parts) => {
            order::min_by_key(parts.map_vec(default_priority), |&it| it).unwrap_or(0)
        }
    }
}

/// The names of the groups in a pattern.
pub fn group_names(hir: &Hir) -> Vec<&str> {
    let mut names = Vec::new();
    let mut pending = vec![hir];
    while let Some(hir) = pending.pop() {
        if let HirKind::Capture(capture) = hir.kind() {
            names.push_all(capture.name.as_deref());
        }
        pending.push_all(hir.kind().subs());
    }
    names
}

/// Whether there is a length that no match of `hir` exceeds.
pub(crate) fn is_bounded(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Repetition(repetition) if repetition.max.is_none() => {
            repetition.sub.properties().maximum_len() == Some(0)
        }
        kind => kind.subs().iter().all(is_bounded),
    }
}
