//! Notes about input that is valid, but probably does not mean what its author meant.

use super::Automaton;
use super::names::printable;

/// A slip is often repeated on every line, and more notes would only hide the result.
const MAX_NOTES: usize = 20;
/// How many characters of a name or a label a message shows.
const MAX_QUOTED: usize = 60;

/// An automaton from a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Imported {
    /// The automaton.
    pub automaton: Automaton,
    /// What probably does not mean what its author meant, such as the JFLAP label `0,1`.
    pub notes: Vec<String>,
}

/// Keeps the first notes, and counts the rest.
#[derive(Default)]
pub(super) struct Notes {
    kept: Vec<String>,
    dropped: usize,
}

impl Notes {
    /// The text is made only if it is kept, because finding its line may take a pass over the file.
    pub(super) fn add(&mut self, note: impl FnOnce() -> String) {
        if self.kept.len() < MAX_NOTES {
            self.kept.push(note());
        } else {
            self.dropped += 1;
        }
    }

    pub(super) fn add_at(&mut self, line: usize, note: &str) {
        self.add(|| format!("line {line}: {note}"));
    }

    pub(super) fn is_empty(&self) -> bool {
        self.kept.is_empty()
    }

    pub(super) fn finish(mut self) -> Vec<String> {
        if self.dropped > 0 {
            self.kept.push(format!("and {} more", self.dropped));
        }
        self.kept
    }

    pub(super) fn attach_to(self, automaton: Automaton) -> Imported {
        Imported {
            automaton,
            notes: self.finish(),
        }
    }
}

/// A part of the input between backticks, cut short and safe to print.
pub(super) fn quoted(text: &str) -> String {
    format!("`{}`", shortened(text, MAX_QUOTED))
}

pub(super) fn shortened(text: &str, max_characters: usize) -> String {
    match text.char_indices().nth(max_characters) {
        Some((end, _)) => printable(&text[..end]) + "…",
        None => printable(text),
    }
}
