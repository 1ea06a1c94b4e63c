// The timed loops of a hand-written lexer. The file before this one defines
// `each_token(text, visit)`, which calls `visit(kind, span)`.

use bench_harness::{Digest, Record};

thread_local! {
    static RECORDS: std::cell::RefCell<Vec<Record>> = const { std::cell::RefCell::new(Vec::new()) };
}

/// Pulls each token, and hashes it.
#[unsafe(no_mangle)]
pub fn iterate(text: &str) -> u64 {
    let mut digest = Digest::default();
    each_token(text, |kind, span| digest = digest.token(kind, span));
    digest.0
}

/// Fills a reused buffer.
#[unsafe(no_mangle)]
pub fn collect(text: &str) -> u64 {
    RECORDS.with_borrow_mut(|records| {
        records.clear();
        each_token(text, |kind, span| {
            records.push(Record {
                start: span.start as u32,
                end: span.end as u32,
                kind,
            });
        });
        std::hint::black_box(records).len() as u64
    })
}
