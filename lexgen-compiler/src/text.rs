//! The text of a diagnostic. What the front ends say differently stays data until one of them shows it.
//!
//! `"give it " + Phrase::Priority(3)` reads "give it `priority = 3`" in the derive, and
//! "give it `.priority(3)`" in the run-time library.

use std::fmt;
use std::ops::Add;

use crate::diagnostic::Lint;

/// A message, a note or a help. It displays as `derive(Lex)` words it.
#[derive(Debug)]
pub struct Text(pub Vec<Phrase>);

/// A part of a [`Text`]. [`Phrase::for_derive`] shows what each one means.
#[derive(Debug)]
pub enum Phrase {
    /// Words that are the same in every front end. All that is quoted from the spec is of this kind.
    Plain(String),
    /// Words that a front end without an enum leaves out.
    IfEnum(&'static str),

    // What to write in order to fix the fault.
    Allow(Lint),
    Attribute(String),
    Bytes,
    BytesAttribute,
    EofRule,
    JoinAtPriorityZero,
    LookAhead(&'static str),
    ModeOption(&'static str, String),
    PopIn(String),
    Priority(usize),
    PriorityByOrder,
    RegexRule,
    StateLimit(usize),
    Subpattern(String),
    TokenRule,
    TokenRuleFor(String),
    TwoModes,
    UntilGroup,

    // What has another name where there is no enum.
    NoSuchToken,
    OneEofForAnyMode,
    SeveralLexers,
    TheVariant,
    TwoEofs,
}

impl Phrase {
    /// The words of a derive whose options stand in `#[attribute(...)]`.
    pub fn for_derive(&self, attribute: &str) -> String {
        match self {
            Self::Plain(words) => words.clone(),
            Self::IfEnum(words) => (*words).into(),
            Self::Allow(lint) => format!("`allow({})`", lint.name()),
            Self::Attribute(options) => format!("`#[{attribute}({options})]`"),
            Self::Bytes => "`utf8 = false`".into(),
            Self::BytesAttribute => format!("`#[{attribute}(utf8 = false)]`"),
            Self::EofRule => "`#[eof]`".into(),
            Self::JoinAtPriorityZero => "`priority = 0, join`".into(),
            Self::LookAhead(option) => format!("`\"a\", {option} = \"b\"`"),
            Self::ModeOption(option, mode) => format!("`{option} = {mode}`"),
            Self::PopIn(mode) => format!("`mode = {mode}, pop`"),
            Self::Priority(priority) => format!("`priority = {priority}`"),
            Self::PriorityByOrder => "`priority = order`".into(),
            Self::RegexRule => "`#[regex(...)]`".into(),
            Self::StateLimit(limit) => format!("`#[{attribute}(state_limit = {limit})]`"),
            Self::Subpattern(name) => format!("`subpattern {name} = \"regex\"`"),
            Self::TokenRule => "`#[token(...)]`".into(),
            Self::TokenRuleFor(literal) => format!("`#[token({literal})]`"),
            Self::TwoModes => "`mode = [A, B]`".into(),
            Self::UntilGroup => "`until = \"${name}\"`".into(),
            Self::NoSuchToken => "there is no variant".into(),
            Self::OneEofForAnyMode => "one variant can be `#[eof(mode = any)]`".into(),
            Self::SeveralLexers => "several enums, and change between them with `morph`".into(),
            Self::TheVariant => "the variant".into(),
            Self::TwoEofs => "two `#[eof]`s".into(),
        }
    }
}

impl Text {
    /// The whole text, with each phrase in the words that `wording` gives it.
    pub fn worded(&self, wording: fn(&Phrase) -> String) -> String {
        let mut text = String::new();
        for phrase in &self.0 {
            text += &wording(phrase);
        }
        text
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(|phrase| phrase.for_derive("lexgen")))
    }
}

impl<T: Into<Phrase>> From<T> for Text {
    fn from(phrase: T) -> Self {
        Self(vec![phrase.into()])
    }
}

impl<T: Into<String>> From<T> for Phrase {
    fn from(words: T) -> Self {
        Self::Plain(words.into())
    }
}

impl<T: Into<Text>> Add<T> for Text {
    type Output = Self;

    fn add(mut self, rest: T) -> Self {
        self.0.append(&mut rest.into().0);
        self
    }
}

impl Add<Phrase> for &str {
    type Output = Text;

    fn add(self, phrase: Phrase) -> Text {
        Text::from(self) + phrase
    }
}

/// `bytes` as a Rust literal: a string if they are ASCII, or if they are UTF-8 and `is_text`.
pub fn quote(bytes: &[u8], is_text: bool) -> String {
    match str::from_utf8(bytes) {
        Ok(text) if is_text || text.is_ascii() => format!("{text:?}"),
        _ => format!("b\"{}\"", bytes.escape_ascii()),
    }
}
