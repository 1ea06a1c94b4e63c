//! lexgen, as a user gets it.

pub mod hostile;
pub mod kernels;

const CHUNK_SIZE: usize = 64 * 1024;

macro_rules! loops {
    ($workload:literal) => {
        use bench_harness::{Digest, Entry, collecting, entries, fold, folding, lexgen_entries, parse};

        pub fn entries() -> Vec<Entry> {
            let through_buffer = entries!("tokenize", $workload,
                Iterate => |text| {
                    let mut tokens = Token::tokenize("");
                    folding(move || {
                        Token::tokenize_into(text, &mut tokens);
                        fold!(Default::default(), tokens.iter())
                    })
                },
                Parse => |text| {
                    let mut tokens = Token::tokenize("");
                    folding(move || {
                        Token::tokenize_into(text, &mut tokens);
                        parse!(text, tokens.iter())
                    })
                },
            );
            let other_feeds = entries!("lexgen", $workload,
                Stream => |text| folding(move || {
                    let (mut stream, mut digest) = (Token::stream(), Default::default());
                    for chunk in text.as_bytes().chunks(crate::CHUNK_SIZE) {
                        digest = fold!(digest, stream.feed(chunk).map(Result::unwrap));
                    }
                    fold!(digest, stream.finish().map(Result::unwrap))
                }),
                Keep => |text| collecting(
                    Token::tokenize(""),
                    move |tokens| {
                        *tokens = Token::tokenize(text);
                        tokens.shrink_to_fit();
                    },
                    |tokens| Digest(tokens.len() as u64),
                ),
                Fresh => |text| bench_harness::fresh(move || Token::tokenize(text), |tokens| {
                    let record = |(token, span): (Result<&Token, _>, lexgen::Span)| bench_harness::Record {
                        start: span.start as u32,
                        end: span.end as u32,
                        kind: bench_harness::kind!(token),
                    };
                    tokens.iter().map(record).collect()
                }),
                Parallel => |text| collecting(
                    Token::tokenize(""),
                    move |tokens| Token::par_tokenize_into(text, tokens),
                    |tokens| fold!(Default::default(), tokens.iter()),
                ),
            );
            [lexgen_entries!("lexgen", $workload), through_buffer, other_feeds].concat()
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/workloads.rs"));
