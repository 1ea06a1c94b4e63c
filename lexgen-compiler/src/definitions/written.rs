//! What a front end says about a lexer. Nothing here has been checked yet.

use automata_core::CollectVec;

use crate::diagnostic::{Allowed, Name};
use crate::pattern::{Case, Literal};
use crate::rules::Encoding;

/// One lexer.
pub struct Definitions {
    /// The enum's name.
    pub name: Name,
    pub rules: Vec<Definition>,
    pub variants: Variants,
    pub settings: Settings,
    pub callbacks: Callbacks,
    /// Whether the front end refused nothing. A refused rule may be the very one that a check would miss.
    pub is_fully_read: bool,
}

/// The kinds of token, which `after` can name. Some may have no rule.
#[derive(Default)]
pub struct Variants {
    pub all: Vec<String>,
    /// Those that do not count as the last token.
    pub trivia: Vec<String>,
    /// The one that stands for every error.
    pub error: Option<String>,
}

/// The options of a whole lexer.
#[derive(Default)]
pub struct Settings {
    /// A subpattern whose literal was refused keeps its name, so that its uses raise no error.
    pub subpatterns: Vec<(Name, Option<Literal>)>,
    /// `None` means UTF-8.
    pub encoding: Option<Encoding>,
    pub state_limit: Option<usize>,
    pub work_limit: Option<usize>,
    pub mode_depth: Option<usize>,
    /// One mode may have several.
    pub modes: Vec<ModeDeclaration>,
    pub eof_tokens: Vec<EofToken>,
    /// `priority = order`.
    pub is_ordered: bool,
    /// For each rule that has none of its own.
    pub case: Case,
    pub allowed: Allowed,
    /// The advice that counts as a warning.
    pub warned: Allowed,
}

/// One `mode(Name, ...)`.
pub struct ModeDeclaration {
    pub name: Name,
    pub inherits: Option<Name>,
    pub may_end: bool,
}

/// One `#[eof(mode = ...)]`.
pub struct EofToken {
    pub name: Name,
    /// The lone name `any` means every mode that has no other.
    pub modes: Vec<Name>,
}

/// All that the checks on modes know of the user's code.
#[derive(Default)]
pub struct Callbacks {
    /// The identifiers in it, of which some may be modes.
    pub words: Vec<String>,
    /// Whether some of it could change the mode in a way that does not show.
    pub may_change_mode: bool,
    /// Whether it has the path of a mode that is called `any`.
    pub names_mode_any: bool,
}

/// One `token`, `regex` or `skip`.
#[derive(Default)]
pub struct Definition {
    /// The variant's name, or `None` for a `skip` or an `invalid`.
    pub name: Option<String>,
    /// It makes the rule an `invalid`.
    pub message: Option<String>,
    pub syntax: Syntax,
    /// Its variant is marked `trivia`.
    pub is_trivia: bool,
    /// Its variant has one unnamed field, and no callback fills that.
    pub holds_match: bool,
    pub literal: Option<Literal>,
    pub priority: Option<usize>,
    pub case: Case,
    pub followed_by: Option<Literal>,
    pub not_followed_by: Option<Literal>,
    pub except: Option<Literal>,
    pub trailing: Option<Literal>,
    /// The lone name `any` means every mode.
    pub modes: Option<Vec<Name>>,
    pub after: Option<WrittenAfter>,
    pub extension: Option<WrittenExtension>,
    pub change: Option<Change>,
    pub allowed: Allowed,
    /// An option was refused, so what the rule means is not known.
    pub is_broken: bool,
}

impl Definition {
    /// The names after `mode =`, if there are any.
    pub(super) fn listed_modes(&self) -> &[Name] {
        self.modes.as_deref().unwrap_or_default()
    }

    /// The regexes of its options.
    pub(super) fn conditions(&self) -> Vec<&Literal> {
        let all = [
            &self.followed_by,
            &self.not_followed_by,
            &self.except,
            &self.trailing,
        ];
        all.filter_map_vec(Option::as_ref)
    }

    /// Each of its literals that is read as a regex.
    pub fn regexes_mut(&mut self) -> Vec<&mut Literal> {
        let conditions = [
            &mut self.followed_by,
            &mut self.not_followed_by,
            &mut self.except,
            &mut self.trailing,
        ];
        let mut regexes = conditions.filter_map_vec(Option::as_mut);
        if let (Some(own), Syntax::Regex) = (&mut self.literal, self.syntax) {
            regexes.push(own);
        }
        regexes
    }
}

/// How a rule's literal is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Syntax {
    Token,
    #[default]
    Regex,
}

/// A `push`, `pop` or `switch`, by name.
pub enum Change {
    Push(Name),
    Pop(Name),
    Switch(Name),
}

/// An `after` or a `not_after`.
pub struct WrittenAfter {
    pub variants: Vec<Name>,
    pub is_negated: bool,
}

/// An `until`, `take` or `join`.
pub enum WrittenExtension {
    Until(Literal),
    Take,
    Join,
}
