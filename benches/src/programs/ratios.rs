//! A table of races against a baseline, with the geometric mean of each column.

use super::loaded::{Runner, speeds};
use super::{Files, megabytes};
use crate::table::{Table, geometric_mean};

/// The contestants of one race besides its baseline, each with the heading of its column.
#[derive(Debug, Default)]
pub struct Columns(Vec<(String, Runner)>);

impl Columns {
    pub fn add(&mut self, label: &str, runners: impl IntoIterator<Item = Runner>) {
        let columns = runners.into_iter().map(|it| (it.heading(label), it));
        self.0.extend(columns);
    }

    pub fn headings(&self) -> Vec<String> {
        self.0.iter().map(|(heading, _)| heading.clone()).collect()
    }

    pub fn runners(&self) -> Vec<Runner> {
        self.0.iter().map(|&(_, runner)| runner).collect()
    }
}

/// Races that all have the same columns.
#[derive(Debug, Default)]
pub struct Ratios {
    headings: Vec<String>,
    rows: Vec<Row>,
}

#[derive(Debug)]
struct Row {
    label: String,
    files: Files,
    baseline_speed: f64,
    ratios: Vec<f64>,
}

impl Ratios {
    /// Runs a race, and adds its row.
    pub fn race(
        &mut self,
        label: &str,
        baseline: Runner,
        columns: &Columns,
        files: Files,
        rounds: u32,
    ) {
        let speeds = speeds(&[vec![baseline], columns.runners()].concat(), files, rounds);
        self.headings = columns.headings();
        self.rows.push(Row {
            label: label.to_owned(),
            files,
            baseline_speed: speeds[0],
            ratios: speeds[1..].iter().map(|it| it / speeds[0]).collect(),
        });
    }

    /// Each row's label, and its ratio in the column with this heading.
    pub fn column(&self, heading: &str) -> Option<Vec<(&str, f64)>> {
        let column = self.headings.iter().position(|it| it == heading)?;
        let cells = self
            .rows
            .iter()
            .map(|row| (&*row.label, row.ratios[column]));
        Some(cells.collect())
    }

    /// The table without the means, for rows that have different baselines.
    pub fn table(&self, title: &str, baseline: &str) -> Table {
        let speed = format!("{baseline}, MB/s");
        let mut header = vec!["lexer", "files", "MB", &speed];
        header.extend(self.headings.iter().map(String::as_str));
        let mut table = Table::new(title, &header);
        for row in &self.rows {
            let facts = [
                row.files.len().to_string(),
                format!("{:.1}", megabytes(row.files)),
                format!("{:.0}", row.baseline_speed),
            ];
            let ratios = row.ratios.iter().map(|ratio| format!("{ratio:.2}"));
            table.row(&row.label, facts.into_iter().chain(ratios));
        }
        table
    }

    /// Prints the table against logos, with the means.
    pub fn print(&self, title: &str) {
        let mean = |column: usize| {
            let ratios = self.rows.iter().map(|row| row.ratios[column]);
            geometric_mean(&Vec::from_iter(ratios))
        };
        let blanks = [const { String::new() }; 3];
        let means = (0..self.headings.len()).map(mean);
        let mut table = self.table(title, "logos");
        table.row("geometric mean", blanks.into_iter().chain(means));
        table.print();
    }
}
