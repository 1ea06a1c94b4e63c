//! `par_tokenize` stays within a small factor of `tokenize`, in steps and in memory, on inputs that
//! make the threads guess wrongly.

use std::sync::atomic::{AtomicU64, Ordering};

use lexgen::__private::take_steps;
use lexgen::{Lex, Tokens};

#[derive(Lex, Debug, PartialEq)]
#[lexgen(skip "[ \n]+", skip r"(?s)/\*.*?\*/", skip("~", |_| ()))]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[token(",")]
    Comma,
    #[regex("'[^']*'")]
    String,
    #[token("#", |lex| lex.bump(lex.remainder().find('#').map_or(0, |end| end + 1)))]
    Raw,
    #[token("<", push = Text)]
    Open,
    #[regex("[^>]+", mode = Text)]
    Text,
    #[token(">", mode = Text, pop)]
    Close,
}

/// What all the threads of a pool have done together.
#[derive(Debug, Default)]
struct Cost {
    steps: AtomicU64,
    /// All the bytes that were ever allocated, which is more than were in use at any one time.
    bytes: AtomicU64,
}

fn measure(threads: usize, lex: impl FnOnce() -> Tokens<Token> + Send) -> (Tokens<Token>, Cost) {
    let cost = Cost::default();
    let run = |thread: rayon::ThreadBuilder| {
        let allocations = allocation_counter::measure(|| thread.run());
        cost.bytes
            .fetch_add(allocations.bytes_total, Ordering::Relaxed);
        cost.steps.fetch_add(take_steps(), Ordering::Relaxed);
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
    let tokens = pool.build_scoped(run, |pool| pool.install(lex));
    (tokens.unwrap(), cost)
}

/// `extra_bytes` is what the threads may allocate beyond a small multiple of what `tokenize` does.
#[track_caller]
fn check(text: &str, extra_bytes: u64) {
    let (expected, alone) = measure(1, || Token::tokenize(text));
    let most_steps = 3 * alone.steps.into_inner() + text.len() as u64;
    let most_bytes = 3 * alone.bytes.into_inner() + extra_bytes;
    for threads in [2, 32] {
        let (tokens, cost) = measure(threads, || Token::par_tokenize(text));
        assert!(tokens.iter().eq(expected.iter()), "{threads} threads");
        let steps = cost.steps.into_inner();
        let bytes = cost.bytes.into_inner();
        assert!(steps <= most_steps, "{threads} threads: {steps} steps");
        assert!(bytes <= most_bytes, "{threads} threads: {bytes} bytes");
    }
}

/// Enough for a first round that is all errors. Guessing at all of these inputs takes ten times that.
const ONE_ROUND: u64 = 30 << 20;

/// Four tokens of a megabyte, with `filling` between their delimiters.
fn long_tokens(open: &str, filling: &str, close: &str) -> String {
    format!(
        "{open}{}{close},",
        filling.repeat((1 << 20) / filling.len())
    )
    .repeat(4)
}

/// Enough tokens for the threads to be started.
fn code() -> String {
    "a,b c\n".repeat(3000)
}

#[test]
fn an_input_of_a_few_long_tokens_costs_nothing_more() {
    check(&long_tokens("'", "?", "'"), 1 << 20);
}

#[test]
fn long_strings_and_comments_that_look_like_errors_or_tokens() {
    check(&(code() + &long_tokens("'", "?", "'")), ONE_ROUND);
    check(&(code() + &long_tokens("/*", "a,", "*/")), ONE_ROUND);
}

#[test]
fn long_tokens_of_another_mode_or_of_a_callback() {
    check(&(code() + &long_tokens("<", "?,", ">")), ONE_ROUND);
    check(&(code() + &long_tokens("#", "?", "#")), ONE_ROUND);
}

#[test]
fn right_guesses_that_give_no_tokens() {
    check(&(code() + &"~".repeat(1 << 21)), ONE_ROUND);
}

#[test]
fn nothing_but_errors() {
    check(&"?".repeat(400_000), 1 << 20);
}

#[test]
fn code_and_long_strings_in_turn() {
    let string = format!("'{}'", "?".repeat(200_000));
    check(&(code().repeat(6) + &string).repeat(8), ONE_ROUND);
}
