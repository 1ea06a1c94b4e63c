//! The names of one lexer's tokens.

use std::collections::HashMap;
use std::ops::{Index, IndexMut};

use crate::ids::RuleId;

/// The names of the tokens, in the order of their ids.
#[derive(Debug, Default)]
pub(crate) struct Vocabulary {
    entries: Vec<Entry>,
    ids: HashMap<String, RuleId>,
    /// The token at the end of the input, unless the mode has its own.
    pub(crate) eof: Option<RuleId>,
    /// The token in place of each error.
    pub(crate) error: Option<RuleId>,
}

/// What is known of the tokens of one name.
#[derive(Debug)]
pub(crate) struct Entry {
    pub(crate) name: String,
    pub(crate) label: Option<String>,
    pub(crate) is_trivia: bool,
}

impl Vocabulary {
    /// The id of `name`, which is the next one if it is new.
    pub(crate) fn add(&mut self, name: &str) -> RuleId {
        self.id(name).unwrap_or_else(|| {
            let id = RuleId::new(self.entries.len() as u32);
            self.ids.insert(name.to_owned(), id);
            self.entries.push(Entry {
                name: name.to_owned(),
                label: None,
                is_trivia: false,
            });
            id
        })
    }

    pub(crate) fn id(&self, name: &str) -> Option<RuleId> {
        self.ids.get(name).copied()
    }

    pub(crate) fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.entries.iter().map(|entry| &*entry.name)
    }

    pub(crate) fn trivia(&self) -> impl Iterator<Item = &str> {
        let trivia = self.entries.iter().filter(|entry| entry.is_trivia);
        trivia.map(|entry| &*entry.name)
    }
}

impl Index<RuleId> for Vocabulary {
    type Output = Entry;

    #[inline]
    fn index(&self, id: RuleId) -> &Entry {
        &self.entries[id.index()]
    }
}

impl IndexMut<RuleId> for Vocabulary {
    fn index_mut(&mut self, id: RuleId) -> &mut Entry {
        &mut self.entries[id.index()]
    }
}
