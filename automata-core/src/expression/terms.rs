//! Regexes as shared terms: equal terms have equal ids, so they compare in constant time.

use std::rc::Rc;

use crate::hashed::Map;
use crate::{SymbolSet, Unit};

/// The nesting that the `regex` crate accepts. It also bounds every recursion over a term.
const MAX_DEPTH: usize = 250;

/// The steps allowed for each character of the longest result allowed.
const WORK_PER_CHARACTER: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Term(usize);

impl Term {
    /// ∅.
    pub(crate) const NOTHING: Self = Self(0);
    /// ε.
    pub(crate) const EMPTY: Self = Self(1);
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Nothing,
    Empty,
    Set(Rc<SymbolSet>),
    Concat(Rc<[Term]>),
    Union(Rc<[Term]>),
    Repeat(Repeat),
}

/// `body{min,max}`, which covers `*`, `+` and `?`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Repeat {
    pub(super) body: Term,
    pub(super) min: usize,
    pub(super) max: Option<usize>,
}

#[derive(Debug)]
pub(crate) struct Entry {
    pub(super) node: Node,
    /// The spelling of a set.
    pub(super) text: String,
    pub(super) length: usize,
    pub(super) depth: usize,
    pub(super) is_nullable: bool,
    /// A symbol that the term can begin with, to put alternatives in order.
    pub(super) first_symbol: u32,
}

/// Why no regex was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Overflow {
    Length,
    Depth,
}

#[derive(Debug)]
pub(crate) struct Terms {
    unit: Unit,
    entries: Vec<Entry>,
    ids: Map<Node, Term>,
    max_length: usize,
    work: usize,
}

impl Terms {
    pub(crate) fn new(unit: Unit, max_length: usize) -> Self {
        let mut terms = Self {
            unit,
            entries: Vec::new(),
            ids: Map::default(),
            max_length,
            work: 0,
        };
        terms.intern(Node::Nothing);
        terms.intern(Node::Empty);
        terms
    }

    pub(crate) fn set(&mut self, symbols: SymbolSet) -> Term {
        if symbols.is_empty() {
            return Term::NOTHING;
        }
        self.spend(symbols.ranges().len());
        self.intern(Node::Set(symbols.into()))
    }

    /// About as many characters as the term takes to print.
    pub(crate) fn length(&self, term: Term) -> usize {
        self[term].length
    }

    /// The constructors cannot fail, so a term must pass this before it is built on.
    pub(crate) fn check(&self, term: Term) -> Result<Term, Overflow> {
        if self[term].length > self.max_length || self.is_exhausted() {
            Err(Overflow::Length)
        } else if self[term].depth > MAX_DEPTH {
            Err(Overflow::Depth)
        } else {
            Ok(term)
        }
    }

    pub(crate) fn spend(&mut self, steps: usize) {
        self.work = self.work.saturating_add(steps);
    }

    pub(super) fn is_exhausted(&self) -> bool {
        // A short result can come from a large automaton, so small limits get some slack.
        self.work / WORK_PER_CHARACTER > self.max_length.max(1000)
    }

    /// The term for a node, as it is.
    pub(super) fn intern(&mut self, node: Node) -> Term {
        self.spend(16);
        if let Some(&term) = self.ids.get(&node) {
            return term;
        }
        let entry = self.describe(node.clone());
        self.spend(entry.text.len());
        let term = Term(self.entries.len());
        self.entries.push(entry);
        self.ids.insert(node, term);
        term
    }

    fn describe(&self, node: Node) -> Entry {
        let mut entry = Entry {
            node: node.clone(),
            text: String::new(),
            length: 0,
            depth: 1,
            is_nullable: node == Node::Empty,
            first_symbol: 0,
        };
        match &node {
            Node::Nothing | Node::Empty => {}
            Node::Set(symbols) => {
                entry.text = symbols.to_regex(self.unit);
                entry.length = entry.text.len();
                entry.depth = 3;
                entry.first_symbol = symbols.ranges()[0].first;
            }
            Node::Concat(parts) | Node::Union(parts) => {
                let mut nullable_parts = 0;
                for &part in parts.iter() {
                    entry.length += self[part].length;
                    entry.depth = entry.depth.max(1 + self[part].depth);
                    nullable_parts += usize::from(self[part].is_nullable);
                }
                entry.first_symbol = self[parts[0]].first_symbol;
                if let Node::Union(_) = node {
                    entry.length += parts.len() + 1;
                    entry.depth += 1;
                    entry.is_nullable = nullable_parts > 0;
                } else {
                    entry.is_nullable = nullable_parts == parts.len();
                }
            }
            Node::Repeat(repeat) => {
                let body = &self[repeat.body];
                let adds_group = matches!(body.node, Node::Concat(_) | Node::Repeat(_));
                entry.length = body.length + 1 + 2 * usize::from(adds_group);
                // `x{2,}` may print as `xx+`, which nests once more.
                let may_concatenate = repeat.min > 1 || repeat.max > Some(1);
                entry.depth += body.depth + usize::from(adds_group) + usize::from(may_concatenate);
                entry.is_nullable = repeat.min == 0 || body.is_nullable;
                entry.first_symbol = body.first_symbol;
            }
        }
        entry
    }
}

impl std::ops::Index<Term> for Terms {
    type Output = Entry;

    fn index(&self, term: Term) -> &Entry {
        &self.entries[term.0]
    }
}
