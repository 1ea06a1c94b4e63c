//! Transition tables for people to read.

use std::collections::BTreeMap;
use std::fmt;

use unicode_width::UnicodeWidthStr;

use super::names::printable;
use super::{Automaton, Syntax};
use crate::{ClassId, StateId, SymbolSet, Unit};

/// A cell wider than this pushes the rest of its row along, and does not widen its column.
const MAX_COLUMN_WIDTH: usize = 60;

/// Rows of text under a header. `Display` lines up the columns.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Table {
    /// The name of each column.
    pub header: Vec<String>,
    /// A cell for each column, in each row. The rows of a triangle end early.
    pub rows: Vec<Vec<String>>,
}

impl Automaton {
    /// The transition table, with a row for each state.
    ///
    /// The first column marks the start with `→` and accepting states with `*`, and the second has
    /// the names. Symbols that go the same way from every state share a column, except in
    /// [`Syntax::Textbook`], and those that go nowhere have none. In an NFA's table, the cells are
    /// sets.
    pub fn to_table(&self) -> Table {
        let ranked = self.ranked();
        let is_deterministic = self.is_deterministic();
        let mut table = Table {
            header: vec![String::new(), "state".to_owned()],
            rows: Vec::new(),
        };
        for state in self.states() {
            let start = if state == self.start() { '→' } else { ' ' };
            let accepting = if self.is_accepting(state) { '*' } else { ' ' };
            table.rows.push(vec![
                format!("{start}{accepting}"),
                self.name(state).to_owned(),
            ]);
        }
        for (heading, edges) in self.columns() {
            table.header.push(heading);
            let mut edges = &edges[..];
            for (state, row) in self.states().zip(&mut table.rows) {
                let own;
                (own, edges) = edges.split_at(edges.partition_point(|edge| edge.0 == state));
                row.push(match own {
                    [(_, only)] if is_deterministic => self.name(*only).to_owned(),
                    _ => ranked.set(&own.iter().map(|edge| edge.1).collect::<Vec<_>>()),
                });
            }
        }
        table
    }

    /// The heading of each column, with its edges in order.
    fn columns(&self) -> Vec<(String, Vec<(StateId, StateId)>)> {
        let mut epsilons = Vec::new();
        let mut by_class = vec![Vec::new(); self.alphabet.class_count()];
        for state in self.states() {
            epsilons.extend(
                self.nfa
                    .epsilons(state)
                    .iter()
                    .map(|edge| (state, edge.target)),
            );
            for (class, target) in self.class_moves(state) {
                by_class[class.index()].push((state, target));
            }
        }
        for edges in by_class.iter_mut().chain([&mut epsilons]) {
            edges.sort_unstable();
            edges.dedup();
        }
        let mut alike = BTreeMap::<_, Vec<ClassId>>::new();
        for (class, edges) in self.alphabet.classes().zip(by_class) {
            alike.entry(edges).or_default().push(class);
        }
        let mut alike: Vec<_> = alike.into_iter().collect();
        alike.sort_by_key(|(_, classes)| classes[0]);
        let mut columns = Vec::new();
        for (edges, classes) in alike {
            let symbols = SymbolSet::of_classes(&self.alphabet, &classes);
            let parts = self.options.syntax.parts_of(symbols);
            columns.extend(parts.into_iter().map(|part| (part, edges.clone())));
        }
        if self.options.syntax == Syntax::Textbook {
            columns.sort();
        }
        let headed = columns
            .into_iter()
            .map(|(symbols, edges)| (symbols.to_label(Unit::Char), edges));
        let all = headed.chain([("ε".to_owned(), epsilons)]);
        all.filter(|(_, edges)| !edges.is_empty()).collect()
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines = || std::iter::once(&self.header).chain(&self.rows);
        let mut widths = vec![0; self.header.len()];
        for line in lines() {
            for (width, cell) in widths.iter_mut().zip(line) {
                *width = printable(cell).width().min(MAX_COLUMN_WIDTH).max(*width);
            }
        }
        for line in lines() {
            let mut padding = 0;
            for (width, cell) in widths.iter().zip(line) {
                let cell = printable(cell);
                write!(f, "{:padding$}{cell}", "")?;
                padding = width.saturating_sub(cell.width()) + 2;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
