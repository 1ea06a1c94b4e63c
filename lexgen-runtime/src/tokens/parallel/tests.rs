//! The budget must not keep the threads from ordinary input. The differential tests show what it saves.

use super::budget::LEAST_CHUNK;
use crate::Lex as _;

#[derive(lexgen::Lex, Debug, PartialEq)]
#[lexgen(crate = crate, skip "[ \n]+")]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("'[^']*'")]
    String,
}

/// The number of chunks whose tokens were taken over, as each of those is a segment.
fn adopted_chunks(text: &str) -> usize {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(4).build();
    let tokens = pool.unwrap().install(|| Token::par_tokenize(text));
    assert!(tokens.iter().eq(Token::tokenize(text).iter()));
    tokens.earlier.len()
}

#[test]
fn threads_lex_nearly_all_of_an_ordinary_input() {
    let text = "a bc '1' d\n".repeat(100_000);
    assert!(adopted_chunks(&text) + 3 >= text.len() / LEAST_CHUNK);
}

#[test]
fn threads_take_up_their_work_again_after_long_strings() {
    let code = "a b c d\n";
    let string = std::format!("'{}'", "1".repeat(60_000));
    let text = [code.repeat(2_000), string, code.repeat(200_000)].concat();
    assert!(adopted_chunks(&text) > text.len() / LEAST_CHUNK * 3 / 4);
}
