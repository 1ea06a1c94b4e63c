// Takes the place of the program's `tokens` in the timed loops, when its matches are replayed.

fn tokens(text: &str) -> impl Iterator<Item: std::fmt::Debug> {
    // SAFETY: the benchmark leaks its inputs, and each loop pulls all the items on one thread.
    unsafe { logos::rewind(text, || super::tokens(text).for_each(drop)) };
    super::tokens(text)
}
