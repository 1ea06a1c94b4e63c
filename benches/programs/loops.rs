// The timed loops of a program that is written for logos. `tokens(text)` is its iterator.

/// Pulls each item, and makes the compiler build it whole.
#[unsafe(no_mangle)]
pub fn walk(text: &str) -> u64 {
    let mut count = 0;
    for item in tokens(text) {
        std::hint::black_box(&item);
        count += 1;
    }
    count
}

/// Collects the items into a new `Vec`, and drops it.
#[unsafe(no_mangle)]
pub fn collect(text: &str) -> u64 {
    std::hint::black_box(tokens(text).collect::<Vec<_>>()).len() as u64
}

/// Hashes all that `Debug` shows of each item: its kind, payload and span.
#[unsafe(no_mangle)]
pub fn digest(text: &str) -> u64 {
    use std::hash::{DefaultHasher, Hasher};

    let mut hasher = DefaultHasher::new();
    for item in tokens(text) {
        hasher.write(format!("{item:?}").as_bytes());
    }
    hasher.finish()
}
