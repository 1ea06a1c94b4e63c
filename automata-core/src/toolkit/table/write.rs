//! Writes transition tables.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::{fmt, iter};

use unicode_width::UnicodeWidthStr;

use crate::toolkit::names::{DEAD, Ranked, printable};
use crate::toolkit::{Automaton, Syntax};
use crate::{ClassId, StateId, SymbolSet, Unit};

/// A cell wider than this pushes the rest of its row along, and does not widen its column.
const MAX_COLUMN_WIDTH: usize = 60;
/// The spaces between two columns.
const GAP: usize = 2;

/// A source and a target.
type Edge = (StateId, StateId);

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
        let grid = Grid::of(self);
        let owned = |cells: Vec<Cow<str>>| cells.into_iter().map(Cow::into_owned).collect();
        Table {
            header: owned(grid.header()),
            rows: grid.rows().map(owned).collect(),
        }
    }

    /// The heading of each column, with its edges in order.
    fn columns(&self) -> Vec<(String, Vec<Edge>)> {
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
            .map(|(symbols, edges)| (heading(&symbols), edges));
        let all = headed.chain([("ε".to_owned(), epsilons)]);
        all.filter(|(_, edges)| !edges.is_empty()).collect()
    }
}

fn heading(symbols: &SymbolSet) -> String {
    match symbols.single().and_then(char::from_u32) {
        // Bare, these letters head a column of ε-moves.
        Some(letter @ ('ϵ' | 'λ')) => format!("[{letter}]"),
        _ => symbols.to_label(Unit::Char),
    }
}

/// An automaton's table, kept without its empty cells. It makes one row at a time.
pub(in crate::toolkit) struct Grid<'a> {
    automaton: &'a Automaton,
    ranked: Ranked<'a>,
    /// Whether the cells are sets, and not single names.
    has_sets: bool,
    columns: Vec<(String, Vec<Edge>)>,
}

impl<'a> Grid<'a> {
    pub(in crate::toolkit) fn of(automaton: &'a Automaton) -> Self {
        let columns = automaton.columns();
        // An empty cell looks like a move to a state named `∅`, which matters unless that is dead.
        let is_live = |state| {
            automaton.is_accepting(state) || automaton.successors(state).any(|it| it != state)
        };
        let is_partial = |it: &(String, Vec<Edge>)| it.1.len() < automaton.state_count();
        let would_mislead =
            automaton.state(DEAD).is_ok_and(is_live) && columns.iter().any(is_partial);
        Self {
            automaton,
            ranked: automaton.ranked(),
            has_sets: would_mislead || !automaton.is_deterministic(),
            columns,
        }
    }

    /// About how many bytes the text has.
    pub(in crate::toolkit) fn size(&self) -> usize {
        let name = |state: StateId| self.automaton.name(state).len();
        let mut size = self.size_of_column(self.automaton.states().map(name));
        for (heading, edges) in &self.columns {
            let cells = edges.chunk_by(|one, next| one.0 == next.0);
            let lengths = cells.map(|cell| cell.iter().map(|edge| name(edge.1) + 1).sum());
            size = size.saturating_add(self.size_of_column(lengths.chain([heading.len()])));
        }
        size
    }

    fn size_of_column(&self, lengths: impl Iterator<Item = usize>) -> usize {
        let mut width = DEAD.len();
        let mut overhang = 0usize;
        for length in lengths {
            width = width.max(length.min(MAX_COLUMN_WIDTH));
            overhang = overhang.saturating_add(length.saturating_sub(MAX_COLUMN_WIDTH));
        }
        let aligned = (width + GAP).saturating_mul(self.automaton.state_count() + 1);
        aligned.saturating_add(overhang)
    }

    fn header(&self) -> Vec<Cow<'_, str>> {
        let headings = self.columns.iter().map(|(heading, _)| heading.as_str());
        let cells = ["", "state"].into_iter().chain(headings);
        cells.map(Cow::from).collect()
    }

    fn rows(&self) -> impl Iterator<Item = Vec<Cow<'_, str>>> {
        let automaton = self.automaton;
        // The edges of each column that belong to the rows still to come.
        let mut unwritten: Vec<&[Edge]> = self.columns.iter().map(|it| &it.1[..]).collect();
        automaton.states().map(move |state| {
            let start = if state == automaton.start() {
                '→'
            } else {
                ' '
            };
            let accepting = if automaton.is_accepting(state) {
                '*'
            } else {
                ' '
            };
            let marks = format!("{start}{accepting}");
            let mut row = vec![marks.into(), automaton.name(state).into()];
            for edges in &mut unwritten {
                let count = edges.iter().take_while(|edge| edge.0 == state).count();
                row.push(self.cell(&edges[..count]));
                *edges = &edges[count..];
            }
            row
        })
    }

    fn cell(&self, edges: &[Edge]) -> Cow<'_, str> {
        match edges {
            [] => DEAD.into(),
            [(_, only)] if !self.has_sets => self.automaton.name(*only).into(),
            _ => {
                let targets: Vec<StateId> = edges.iter().map(|edge| edge.1).collect();
                self.ranked.set(&targets).into()
            }
        }
    }
}

impl fmt::Display for Grid<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let column_count = self.header().len();
        align(f, column_count, || {
            iter::once(self.header()).chain(self.rows())
        })
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        align(f, self.header.len(), || {
            iter::once(&self.header).chain(&self.rows)
        })
    }
}

/// Goes through the lines twice: first to measure the columns, and then to write them.
fn align<Lines>(
    f: &mut fmt::Formatter<'_>,
    column_count: usize,
    lines: impl Fn() -> Lines,
) -> fmt::Result
where
    Lines: Iterator<Item: IntoIterator<Item: AsRef<str>>>,
{
    let mut widths = vec![0; column_count];
    for line in lines() {
        for (width, cell) in widths.iter_mut().zip(line) {
            let (_, cell_width) = shown(cell.as_ref());
            *width = cell_width.min(MAX_COLUMN_WIDTH).max(*width);
        }
    }
    for line in lines() {
        let mut padding = 0;
        for (width, cell) in widths.iter().zip(line) {
            let (text, cell_width) = shown(cell.as_ref());
            write!(f, "{:padding$}{text}", "")?;
            padding = width.saturating_sub(cell_width) + GAP;
        }
        writeln!(f)?;
    }
    Ok(())
}

/// A cell as it is printed, and its width.
fn shown(cell: &str) -> (Cow<'_, str>, usize) {
    // Nearly all the cells of a large table are empty.
    if cell == DEAD {
        return (cell.into(), 1);
    }
    let text = printable(cell);
    let width = text.width();
    (text.into(), width)
}
