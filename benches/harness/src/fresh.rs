//! The job of [`Measure::Fresh`](crate::Measure::Fresh), which keeps nothing between runs.

use std::hint::black_box;

use crate::{Digest, Job, Record};

/// A job that makes a buffer with `collect`. `records` reads one, off the clock.
pub fn fresh<B: 'static>(
    collect: impl Fn() -> B + 'static,
    records: fn(B) -> Vec<Record>,
) -> Box<dyn Job> {
    Box::new(Fresh { collect, records })
}

struct Fresh<B, F> {
    collect: F,
    records: fn(B) -> Vec<Record>,
}

impl<B, F: Fn() -> B> Job for Fresh<B, F> {
    fn run(&mut self) {
        black_box((self.collect)());
    }

    fn digest(&self) -> Digest {
        Record::fold(Digest::default(), &(self.records)((self.collect)()))
    }

    fn ends(&self) -> Option<Vec<usize>> {
        let records = (self.records)((self.collect)());
        Some(records.iter().map(|record| record.end as usize).collect())
    }
}
