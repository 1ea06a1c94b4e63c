//! Reads flex's input language.

mod class;
mod definitions;
mod pattern;
mod rules;
mod scanner;

pub(crate) use self::scanner::{Pattern, Rule, Scanner};
use crate::error::Parsed;
use crate::source::Source;

pub(crate) fn parse(source: &Source) -> Parsed<Scanner> {
    let mut scanner = Scanner::default();
    let rules_start = definitions::read(source, &mut scanner)?;
    rules::read(source, rules_start, &mut scanner)?;
    Ok(scanner)
}
