//! Runs an input through every engine in every way, and reports a difference with a small input.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen_oracle::{Grammar, Item, Oracle, shrink_input};

use crate::Engine;

/// How to cut an input for the streams.
#[derive(Clone, Copy, Debug)]
pub enum Splits {
    /// In two at every offset, and into single bytes.
    Everywhere,
    /// Into chunks of this many bytes.
    Every(usize),
}

/// Compares engines with the truth about one grammar.
pub struct Checker<'a> {
    grammar: &'a Grammar,
    oracle: Oracle<'a>,
    engines: &'a [Engine],
}

type Lex<'a> = &'a dyn Fn(&[u8]) -> Vec<Item>;

impl<'a> Checker<'a> {
    /// Builds the grammar's oracle.
    pub fn new(grammar: &'a Grammar, engines: &'a [Engine]) -> Self {
        Self {
            grammar,
            oracle: Oracle::new(grammar),
            engines,
        }
    }

    /// Panics unless all the engines agree with the oracle.
    pub fn against_oracle(&self, text: &[u8], splits: Splits) {
        self.against(&|text| self.oracle.lex(text), text, splits);
    }

    /// Panics unless all agree with the first engine's iterator: for text too long for the oracle.
    pub fn against_iterator(&self, text: &[u8], splits: Splits) {
        self.against(&**self.engines[0].way("iterate"), text, splits);
    }

    fn against(&self, truth: Lex<'_>, text: &[u8], splits: Splits) {
        let expected = truth(text);
        for engine in self.engines {
            let check = |way: &dyn Fn() -> String, lex: Lex<'_>| {
                let found = attempt(lex, text);
                if found.is_none_or(|found| first_difference(engine, &expected, &found).is_some()) {
                    self.report(engine, &way(), truth, lex, text);
                }
            };
            for (way, lex) in engine.ways_for(text.len()) {
                check(&|| way.clone(), &**lex);
            }
            let Some(stream) = engine.stream.as_ref().filter(|_| !self.grammar.bumps()) else {
                continue;
            };
            let (size, cuts) = match splits {
                Splits::Everywhere => (1, 0..text.len() + 1),
                Splits::Every(size) => (size, 0..0),
            };
            check(&|| format!("stream in chunks of {size}"), &|text| {
                stream(&text.chunks(size).collect::<Vec<_>>())
            });
            for cut in cuts {
                check(&|| format!("stream cut at {cut}"), &|text| {
                    let (head, tail) = text.split_at(cut.min(text.len()));
                    stream(&[head, tail])
                });
            }
        }
    }

    fn report(&self, engine: &Engine, way: &str, truth: Lex<'_>, lex: Lex<'_>, text: &[u8]) -> ! {
        let difference = |text: &[u8]| {
            let Some(found) = attempt(lex, text) else {
                return Some("it panics".to_owned());
            };
            let expected = truth(text);
            let index = first_difference(engine, &expected, &found)?;
            Some(format!(
                "item {index} is {:?}, not {:?}",
                found.get(index),
                expected.get(index)
            ))
        };
        let text = shrink_input(self.grammar, text, |text| difference(text).is_some());
        let shown = str::from_utf8(&text).map_or_else(
            |_| format!("b\"{}\"", text.escape_ascii()),
            |text| format!("{text:?}"),
        );
        panic!(
            "{}\ninput of {} bytes: {shown:.2000}\n{}, {way}: {}",
            self.grammar.spec(None),
            text.len(),
            engine.name,
            difference(&text).unwrap_or_else(|| "the result varies from run to run".to_owned()),
        );
    }
}

fn attempt(lex: Lex<'_>, text: &[u8]) -> Option<Vec<Item>> {
    catch_unwind(AssertUnwindSafe(|| lex(text))).ok()
}

fn first_difference(engine: &Engine, expected: &[Item], found: &[Item]) -> Option<usize> {
    let differ = |(expected, found): (&Item, &Item)| match (expected, found) {
        ((Ok(a), a_span), (Ok(b), b_span)) if !engine.has_fields => {
            a.variant != b.variant || a_span != b_span
        }
        _ => expected != found,
    };
    let shorter = (expected.len() != found.len()).then(|| expected.len().min(found.len()));
    expected.iter().zip(found).position(differ).or(shorter)
}
