//! Reads flex's input language.

mod class;
mod definitions;
mod pattern;
mod rules;
mod scanner;

pub(super) use self::scanner::{Pattern, Rule, Scanner};
use super::source::{Parsed, Source};

pub(super) fn parse(source: &Source) -> Parsed<Scanner> {
    let mut scanner = Scanner::default();
    let rules_start = definitions::read(source, &mut scanner)?;
    rules::read(source, rules_start, &mut scanner)?;
    Ok(scanner)
}
