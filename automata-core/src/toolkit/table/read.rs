//! Reads a transition table.
//!
//! Any character can be a symbol, so the header alone does not show what separates the cells. Each
//! layout is therefore tried in turn. A wrong one seldom passes, since each row must have a cell for
//! each heading and each cell must name rows. If none passes, the one with the fewest faults is
//! probably what the author meant, and its first fault is reported.

use std::collections::{HashMap, HashSet};

use super::cells::{is_empty_cell, read_heading};
use super::layout::{Layout, Lines, Row};
use crate::SymbolSet;
use crate::toolkit::builder::check_symbols;
use crate::toolkit::look_alikes;
use crate::toolkit::notes::{Imported, Notes, quoted};
use crate::toolkit::text::with_plain_line_ends;
use crate::toolkit::text::words::{Keyword, read_name, split_commas};
use crate::toolkit::{Error, Options};

/// `None` if the text is no table, and does not seem to be meant as one.
pub(in crate::toolkit) fn read(text: &str, options: &Options) -> Option<Result<Imported, Error>> {
    let text = with_plain_line_ends(text);
    let lines = Lines::of(&text);
    let mut fewest: Option<Faults> = None;
    for layout in lines.layouts() {
        let mut faults = Faults::default();
        let table = Reading::of(&layout, options, &mut faults);
        if faults.count == 0 {
            return Some(table.build(&layout, options));
        }
        if fewest.as_ref().is_none_or(|it| faults.count < it.count) {
            fewest = Some(faults);
        }
    }
    if let Some(line) = lines.header_with_names_misplaced() {
        return Some(Err(Error::Text {
            line: Some(line),
            cause: "the column of names must be the first".to_owned(),
        }));
    }
    let Some(faults) = fewest else {
        let error = Error::Text {
            line: None,
            cause: "a table needs a header of symbols, and then a row for each state".to_owned(),
        };
        return lines.seem_to_be_a_table().then_some(Err(error));
    };
    let lacks_only_a_start = faults.count == 1 && faults.lacks_start;
    let error = faults.first?;
    (lacks_only_a_start || lines.seem_to_be_a_table()).then_some(Err(error))
}

#[derive(Default)]
struct Faults {
    first: Option<Error>,
    count: usize,
    lacks_start: bool,
}

impl Faults {
    fn add(&mut self, line: usize, cause: impl FnOnce() -> String) {
        self.count += 1;
        self.first.get_or_insert_with(|| Error::Text {
            line: Some(line),
            cause: cause(),
        });
    }
}

/// The index of a row, which is a state.
#[derive(Clone, Copy, PartialEq, Eq)]
struct RowId(usize);

/// What a layout says. It is complete only if there were no faults.
struct Reading {
    /// For each column; `None` is ε.
    symbols: Vec<Option<SymbolSet>>,
    /// For each row.
    names: Vec<String>,
    start: RowId,
    accepting: Vec<RowId>,
    /// A source, the index of a column, and a target.
    edges: Vec<(RowId, usize, RowId)>,
    /// Whether every cell names a row, and is also a set of rows.
    is_ambiguous: bool,
}

impl Reading {
    fn of(layout: &Layout<'_>, options: &Options, faults: &mut Faults) -> Self {
        let symbols = read_header(layout, options, faults);
        let mut names = Vec::new();
        for row in &layout.rows {
            check_shape(row, layout, faults);
            match read_name(row.name) {
                Ok(name) => names.push(name),
                Err(_) => faults.add(row.line, || {
                    format!("{} has a bad escape", quoted(row.name))
                }),
            }
        }
        let mut seen = HashSet::new();
        for (row, name) in layout.rows.iter().zip(&names) {
            if !seen.insert(name) {
                faults.add(row.line, || {
                    format!("this is a second row for {}", quoted(name))
                });
            }
        }

        let index = RowIndex::of(&layout.rows);
        let cells = || layout.rows.iter().flat_map(|row| &row.cells);
        let filled = || cells().filter(|cell| !is_empty_cell(cell));
        // `{p,q}` is one state in the table of a subset construction, and two in an NFA's.
        let has_names = !symbols.contains(&None) && filled().all(|it| index.find(it).is_some());
        let is_set = |cell: &&str| cell.starts_with('{') && index.members(cell).is_ok();
        let is_ambiguous = has_names && filled().next().is_some() && filled().all(is_set);
        let mut edges = Vec::new();
        for (source, row) in layout.rows.iter().enumerate() {
            for (column, cell) in row.cells.iter().enumerate() {
                let targets = index.targets(cell, has_names, row.line, faults);
                edges.extend(targets.into_iter().map(|it| (RowId(source), column, it)));
            }
        }
        let (start, accepting) = read_marks(layout, &index, faults);
        Self {
            symbols,
            names,
            start,
            accepting,
            edges,
            is_ambiguous,
        }
    }

    fn build(self, layout: &Layout<'_>, options: &Options) -> Result<Imported, Error> {
        let headed = self.symbols.iter().flatten().flat_map(SymbolSet::ranges);
        let alphabet = SymbolSet::new(headed.copied());
        let notes = self.notes(layout, options.alphabet.is_none().then_some(&alphabet));
        let options = Options {
            alphabet: options.alphabet.clone().or(Some(alphabet)),
            ..options.clone()
        };
        let name = |row: RowId| &self.names[row.0];
        let mut builder = options.builder(name(self.start));
        for state in &self.names {
            builder.state(state);
        }
        for &row in &self.accepting {
            builder.accept(name(row));
        }
        // A heading is written once, but each of its transitions gets a copy of its ranges.
        let mut budget = options.budget();
        for &(source, column, target) in &self.edges {
            let symbols = &self.symbols[column];
            let ranges = symbols.as_ref().map_or(0, |it| it.ranges().len());
            budget.spend(ranges).map_err(Error::Nfa)?;
            builder.edge(name(source), symbols.clone(), name(target));
        }
        Ok(notes.attach_to(builder.build()?))
    }

    /// `implied` is the alphabet of the headings, unless another was stated.
    fn notes(&self, layout: &Layout<'_>, implied: Option<&SymbolSet>) -> Notes {
        let mut notes = Notes::default();
        let header = layout.header_line;
        if let Some(line) = layout.title_line {
            let note = format!("this is skipped, up to the table's header on line {header}");
            notes.add_at(line, &note);
        }
        if let Some(alphabet) = implied.filter(|_| !self.symbols.contains(&None)) {
            let e_stands_out = look_alikes::e_stands_out(alphabet.chars());
            for symbol in layout.headings.iter().filter_map(|it| it.parse().ok()) {
                if look_alikes::resembles_epsilon(symbol) || (e_stands_out && "eE".contains(symbol))
                {
                    let note = format!(
                        "`{symbol}` is read as a plain symbol; for empty moves, write `ε` or `eps`"
                    );
                    notes.add_at(header, &note);
                }
            }
        }
        if self.is_ambiguous {
            let note = "each cell is read as the name of one row, though it is also a set of rows";
            notes.add_at(header, note);
        }
        if self.accepting.is_empty() && layout.lists.is_empty() {
            notes.add_at(header, "nothing is accepted, as no row is marked with `*`");
        }
        notes
    }
}

fn read_header(
    layout: &Layout<'_>,
    options: &Options,
    faults: &mut Faults,
) -> Vec<Option<SymbolSet>> {
    let line = layout.header_line;
    let mut columns = Vec::new();
    let mut seen = HashSet::new();
    for heading in &layout.headings {
        let symbols = match read_heading(heading) {
            Ok(symbols) => symbols,
            Err(cause) => {
                faults.add(line, || cause);
                continue;
            }
        };
        if !seen.insert(symbols.clone()) {
            faults.add(line, || {
                format!("there is a second column for {}", quoted(heading))
            });
        }
        if let (Some(symbols), Some(alphabet)) = (&symbols, &options.alphabet)
            && let Err(error) = check_symbols(symbols, alphabet)
        {
            faults.add(line, || error.to_string());
        }
        columns.push(symbols);
    }
    columns
}

fn check_shape(row: &Row<'_>, layout: &Layout<'_>, faults: &mut Faults) {
    if row.name.is_empty() {
        faults.add(row.line, || "this row has no name".to_owned());
    } else if row.cells.len() != layout.headings.len() {
        faults.add(row.line, || {
            format!(
                "the row of {} needs a cell for each symbol on line {}, which is {}, and it has \
                 {}; write `-` where there is no transition",
                quoted(row.name),
                layout.header_line,
                layout.headings.len(),
                row.cells.len(),
            )
        });
    }
}

/// The start and the accepting states, from the marks of the rows and from any lists.
fn read_marks(
    layout: &Layout<'_>,
    index: &RowIndex<'_>,
    faults: &mut Faults,
) -> (RowId, Vec<RowId>) {
    let mut starts = Vec::new();
    let mut accepting = Vec::new();
    for (id, row) in layout.rows.iter().enumerate() {
        starts.extend(row.marks.is_start.then_some((RowId(id), row.line)));
        accepting.extend(row.marks.is_accepting.then_some(RowId(id)));
    }
    for &(keyword, line) in &layout.lists {
        let list = line.text.split(" #").next().unwrap_or_default().trim();
        let mut named = || index.targets(list, index.find(list).is_some(), line.number, faults);
        match keyword {
            Keyword::Start => starts.extend(named().into_iter().map(|it| (it, line.number))),
            Keyword::Accept => accepting.extend(named()),
            Keyword::States | Keyword::Alphabet => faults.add(line.number, || {
                "a table's rows are its states, and its header is its alphabet".to_owned()
            }),
        }
    }
    let Some(&(start, _)) = starts.first() else {
        faults.lacks_start = true;
        faults.add(layout.header_line, || {
            "this table has no start; put `->` or `→` before the name of one row".to_owned()
        });
        return (RowId(0), accepting);
    };
    if let Some(&(_, line)) = starts.iter().find(|it| it.0 != start) {
        faults.add(line, || {
            "this is a second start; for several, add a new start with an ε-move to each".to_owned()
        });
    }
    (start, accepting)
}

/// Finds the rows that a cell names.
struct RowIndex<'a> {
    by_name: HashMap<&'a str, RowId>,
    /// For the names that are sets, so that `{q, p}` finds the row `{p,q}`.
    by_members: HashMap<Vec<&'a str>, RowId>,
}

impl<'a> RowIndex<'a> {
    fn of(rows: &[Row<'a>]) -> Self {
        let named = || {
            rows.iter()
                .enumerate()
                .map(|(id, row)| (row.name, RowId(id)))
        };
        let sets = named().filter_map(|(name, id)| Some((sorted_members(name)?, id)));
        Self {
            by_name: named().collect(),
            by_members: sets.collect(),
        }
    }

    fn find(&self, name: &'a str) -> Option<RowId> {
        let exact = self.by_name.get(name);
        exact
            .or_else(|| self.by_members.get(&sorted_members(name)?))
            .copied()
    }

    /// The rows of `{p,q}`, `p,q` or `p q`, or else the first member that has none.
    fn members(&self, cell: &'a str) -> Result<Vec<RowId>, &'a str> {
        let mut rows = Vec::new();
        for member in split_members(inside_brackets(cell).unwrap_or(cell)) {
            match self.find(member) {
                Some(row) => rows.push(row),
                None => {
                    for word in member.split_whitespace() {
                        rows.push(self.find(word).ok_or(word)?);
                    }
                }
            }
        }
        Ok(rows)
    }

    /// Where a cell leads. If it can be read both ways, `is_name` says that it is no set.
    fn targets(
        &self,
        cell: &'a str,
        is_name: bool,
        line: usize,
        faults: &mut Faults,
    ) -> Vec<RowId> {
        let named = self.find(cell);
        match named {
            Some(row) if is_name => return vec![row],
            _ if is_empty_cell(cell) => return Vec::new(),
            _ => {}
        }
        match (self.members(cell), named) {
            (Ok(rows), _) => rows,
            (Err(_), Some(row)) => vec![row],
            (Err(member), None) => {
                // Where the rows are sets, the whole cell is the name that is missing.
                let missing = if self.by_members.is_empty() {
                    member
                } else {
                    cell
                };
                faults.add(line, || format!("the state {} has no row", quoted(missing)));
                Vec::new()
            }
        }
    }
}

fn inside_brackets(cell: &str) -> Option<&str> {
    let inside = |open, close| cell.strip_prefix(open)?.strip_suffix(close);
    inside('{', '}').or_else(|| inside('[', ']'))
}

fn split_members(list: &str) -> impl Iterator<Item = &str> {
    split_commas(list)
        .map(str::trim)
        .filter(|it| !it.is_empty())
}

fn sorted_members(name: &str) -> Option<Vec<&str>> {
    let mut members: Vec<&str> = split_members(inside_brackets(name)?).collect();
    members.sort_unstable();
    Some(members)
}
