// The hash of kinds and spans, for the programs whose tokens have no payloads.

use bench_harness::{Digest, ERROR, Record};

/// Hashes an iterator of `(Result<Token, _>, span)`.
macro_rules! hash {
    ($items:expr) => {{
        let mut digest = Digest::default();
        for (token, span) in $items {
            digest = digest.token(token.map_or(ERROR, |token| token as u8), span);
        }
        digest.0
    }};
}
