//! Where in the caller's rules something stands. The compiler carries this to its diagnostics.

use std::ops::Range;

use lexgen_compiler::diagnostic::{Name, Place};
use lexgen_compiler::pattern::Literal;

use crate::pattern::Pattern;

/// A rule by its place among those added, or else the lexer as a whole; and a part of it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site {
    pub(crate) rule: Option<usize>,
    pub(crate) part: Part,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Part {
    /// By its number in [`Texts`].
    Pattern(usize),
    /// The name of a subpattern, where it is defined.
    SubpatternName,
    Mode,
    Option,
}

impl Site {
    pub(crate) const LEXER: Self = Self::new(None, Part::Option);

    pub(crate) const fn new(rule: Option<usize>, part: Part) -> Self {
        Self { rule, part }
    }

    pub(crate) fn of(place: &Place) -> Self {
        place.origin.get().unwrap_or(Self::LEXER)
    }

    pub(crate) fn name(self, text: &str) -> Name {
        Name {
            text: text.to_owned(),
            origin: self.into(),
        }
    }
}

/// The compiler points into a pattern's Rust source, so each is presented as a raw string.
const OPENING: &str = "r\"";

/// The text of each pattern that the compiler has been given.
#[derive(Default)]
pub(crate) struct Texts(Vec<String>);

impl Texts {
    pub(crate) fn literal(&mut self, rule: Option<usize>, pattern: &Pattern) -> Literal {
        let mut literal = Literal {
            value: pattern.value.clone(),
            is_bytes: pattern.is_bytes,
            origin: Site::new(rule, Part::Pattern(self.0.len())).into(),
            source: None,
        };
        let text = literal.text();
        literal.source = Some(format!("{OPENING}{text}\""));
        self.0.push(text);
        literal
    }

    /// The pattern that `place` is in, and the part of it that is meant.
    pub(crate) fn find(&self, place: &Place) -> Option<(&str, Option<Range<usize>>)> {
        let Part::Pattern(number) = Site::of(place).part else {
            return None;
        };
        let text = &self.0[number];
        let offset = |at: usize| at.saturating_sub(OPENING.len());
        let span = (place.within.as_ref()).map(|it| offset(it.start)..offset(it.end));
        Some((text, span.filter(|span| text.get(span.clone()).is_some())))
    }
}
