//! Finds the ways in which a text can be cut into a header and rows.

use super::cells::{self, Marks, Role, Separator};
use crate::toolkit::text::words::{Keyword, split_keyword};

/// How many lines a title or a first line of headings may put above the header.
const MAX_TITLE_LINES: usize = 5;

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// Counted from 1.
    pub(super) number: usize,
    pub(super) text: &'a str,
}

pub(super) struct Row<'a> {
    pub(super) line: usize,
    pub(super) marks: Marks,
    pub(super) name: &'a str,
    pub(super) cells: Vec<&'a str>,
}

/// One way to cut up the text. Nothing has been checked yet.
pub(super) struct Layout<'a> {
    /// The number of the first line above the header that says something, if there is one.
    pub(super) title_line: Option<usize>,
    pub(super) header_line: usize,
    /// One for each column of transitions.
    pub(super) headings: Vec<&'a str>,
    pub(super) rows: Vec<Row<'a>>,
    /// Lines such as `start: p`, each with what follows its colon.
    pub(super) lists: Vec<(Keyword, Line<'a>)>,
}

/// The lines of a text, sorted by what they can be.
pub(super) struct Lines<'a> {
    all: Vec<Line<'a>>,
    /// Those that are not blank, comments, rulings or lists.
    content: Vec<Line<'a>>,
    lists: Vec<(Keyword, Line<'a>)>,
}

impl<'a> Lines<'a> {
    /// Each line of `text` ends in LF.
    pub(super) fn of(text: &'a str) -> Self {
        let numbered = (1..).zip(text.lines());
        let all: Vec<Line> = numbered
            .map(|(number, text)| Line { number, text })
            .collect();
        let mut content = Vec::new();
        let mut lists = Vec::new();
        for &line in &all {
            if let Some((keyword, text)) = split_keyword(line.text) {
                lists.push((keyword, Line { text, ..line }));
            } else if !line.text.trim_start().starts_with('#') && !cells::is_ruling(line.text) {
                content.push(line);
            }
        }
        Self {
            all,
            content,
            lists,
        }
    }

    /// Whether the author seems to have meant a table, and not a list of transitions.
    pub(super) fn seem_to_be_a_table(&self) -> bool {
        let Some(first) = self.content.first() else {
            return false;
        };
        let mut words = first.text.split(|it: char| !it.is_alphanumeric());
        // `δ(p,a) = r` is no header.
        let has_corner = words.any(cells::is_corner) && !first.text.contains('(');
        let has_marks = self.content.iter().any(is_start_row);
        let lists_start = self.lists.iter().any(|it| it.0 == Keyword::Start);
        has_corner || (has_marks && !lists_start)
    }

    /// The number of the first line, if it is a header with a symbol before `state`.
    pub(super) fn header_with_names_misplaced(&self) -> Option<usize> {
        let first = self.content.first()?;
        let words = first
            .text
            .split(|it: char| it.is_whitespace() || ",;|".contains(it));
        let words: Vec<&str> = words.filter(|it| !it.is_empty()).collect();
        let (corners, others): (Vec<&str>, Vec<&str>) = words
            .iter()
            .partition(|it| it.eq_ignore_ascii_case("state"));
        let is_header =
            corners.len() == 1 && others.iter().all(|it| cells::read_heading(it).is_ok());
        (is_header && self.lists.is_empty() && words[0] != corners[0]).then_some(first.number)
    }

    /// The likeliest layout is first.
    pub(super) fn layouts(&self) -> impl Iterator<Item = Layout<'a>> {
        // In a file with lists, a line that fits no table is likelier a broken transition.
        let most = if self.lists.is_empty() {
            MAX_TITLE_LINES
        } else {
            0
        };
        let unmarked = self.content.iter().skip(1).take(most);
        let last_header = unmarked.take_while(|line| !is_start_row(line)).count();
        let typed = (0..=last_header).flat_map(move |header| {
            let separators = Separator::ALL.into_iter();
            separators.filter_map(move |separator| self.typed(header, separator))
        });
        self.printed().into_iter().chain(typed)
    }

    /// The layout that we print, perhaps after the working. Its marks have a column of their own,
    /// so a name may hold any character.
    fn printed(&self) -> Option<Layout<'a>> {
        let is_blank = |line: &Line| line.text.trim().is_empty();
        let headings_of = |index: usize| {
            let headings = self.all[index].text.strip_prefix("    state")?;
            let begins_block = self.all[..index].last().is_none_or(is_blank);
            let is_whole_word = headings.is_empty() || headings.starts_with("  ");
            (begins_block && is_whole_word).then_some((index, headings))
        };
        let (header, headings) = (0..self.all.len()).rev().find_map(headings_of)?;
        let row = |line: &Line<'a>| {
            let after_start = line.text.strip_prefix(['→', ' '])?;
            let after_marks = after_start.strip_prefix(['*', ' '])?.strip_prefix("  ")?;
            let mut cells = cells::split_at_gaps(after_marks);
            Some(Row {
                line: line.number,
                marks: Marks {
                    is_start: line.text.starts_with('→'),
                    is_accepting: after_start.starts_with('*'),
                },
                name: cells.next()?,
                cells: cells.collect(),
            })
        };
        let below = self.all[header + 1..].iter().filter(|line| !is_blank(line));
        let header_line = self.all[header].number;
        Some(Layout {
            title_line: self.title_above(header_line),
            header_line,
            headings: cells::split_at_gaps(headings).collect(),
            rows: below.map(row).collect::<Option<_>>()?,
            lists: self
                .lists
                .iter()
                .copied()
                .filter(|it| it.1.number < header_line)
                .collect(),
        })
    }

    fn typed(&self, header: usize, separator: Separator) -> Option<Layout<'a>> {
        let (header, below) = self.content.get(header..)?.split_first()?;
        let mut headings = separator.split(header.text, Role::Header);
        let padding = headings.iter().rev().take_while(|it| it.is_empty()).count();
        headings.truncate(headings.len() - padding);
        let rows: Vec<Row> = below
            .iter()
            .map(|it| typed_row(it, separator, padding))
            .collect();
        let mut widths: Vec<usize> = rows.iter().map(|row| row.cells.len()).collect();
        widths.sort_unstable();
        let usual_width = *widths.get(widths.len() / 2)?;
        headings.drain(..corner_width(&headings, usual_width));
        (!headings.is_empty()).then(|| Layout {
            title_line: self.title_above(header.number),
            header_line: header.number,
            headings,
            rows,
            lists: self.lists.clone(),
        })
    }

    fn title_above(&self, header_line: usize) -> Option<usize> {
        let first = self.content.first()?.number;
        (first < header_line).then_some(first)
    }
}

fn is_start_row(line: &Line<'_>) -> bool {
    let mut marks = Marks::default();
    let text = line
        .text
        .trim_start_matches(|it: char| it.is_whitespace() || "|│\"".contains(it));
    let first_cell = text.split([' ', '\t', '|', ',', ';']).next();
    marks.take_from(first_cell.unwrap_or(text));
    marks.is_start
}

/// `padding` is the number of empty cells that end the header, as a closing bar gives one.
fn typed_row<'a>(line: &Line<'a>, separator: Separator, padding: usize) -> Row<'a> {
    let mut row = Row {
        line: line.number,
        marks: Marks::default(),
        name: "",
        cells: Vec::new(),
    };
    for cell in separator.split(line.text, Role::Row) {
        if row.name.is_empty() {
            row.name = row.marks.take_from(cell.strip_suffix(':').unwrap_or(cell));
        } else if !cell.is_empty() && Marks::default().take_from(cell).is_empty() {
            // Some people put the marks after the name, or at the end of the row.
            row.marks.take_from(cell);
        } else {
            row.cells.push(cell);
        }
    }
    for _ in 0..padding {
        row.cells.pop_if(|cell| cell.is_empty());
    }
    row
}

/// How many cells of the header stand above the names and the marks.
fn corner_width(header: &[&str], row_width: usize) -> usize {
    let is_in_corner = |&(index, &cell): &(usize, &&str)| {
        let is_surplus = header.len() - index > row_width;
        let Ok(letter) = cell.parse::<char>() else {
            let is_named = cell.is_empty() || (cells::is_corner(cell) && index == 0);
            return is_named || (is_surplus && cells::read_heading(cell).is_err());
        };
        // The `Q` of `Q a b` is no symbol, but the `d` of `d e f` is one.
        let next = header.get(index + 1).and_then(|it| it.parse::<char>().ok());
        let begins_series = next.is_some_and(|next| u32::from(next) == u32::from(letter) + 1);
        is_surplus && !begins_series && (cells::is_corner(cell) || r"QqSsDdfTM\/".contains(letter))
    };
    header.iter().enumerate().take_while(is_in_corner).count()
}
