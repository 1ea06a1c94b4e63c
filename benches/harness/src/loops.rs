//! The timed loops. They are macros, so that each contestant's are compiled beside its enum and
//! none has more to gain from inlining than another. They expect `Token` and `consume` in scope.

/// Hashes an iterator of `(Result<Token, _>, span)`, with the tokens by value or by reference.
#[macro_export]
macro_rules! fold {
    ($digest:expr, $tokens:expr) => {{
        let mut digest: $crate::Digest = $digest;
        for (token, span) in $tokens {
            digest = digest.token($crate::kind!(token), span);
        }
        digest
    }};
}

/// The kind of a `Result<Token, _>` or a `Result<&Token, _>`.
#[macro_export]
macro_rules! kind {
    ($token:expr) => {
        $token.map_or($crate::ERROR, |token| {
            *::std::borrow::Borrow::<Token>::borrow(&token) as u8
        })
    };
}

/// Feeds an iterator like [`fold`]'s to a [`Parser`](crate::Parser).
#[macro_export]
macro_rules! parse {
    ($text:expr, $tokens:expr) => {{
        let mut parser = $crate::Parser::default();
        for (token, span) in $tokens {
            match token {
                Ok(token) => {
                    let token = *::std::borrow::Borrow::<Token>::borrow(&token);
                    consume(&mut parser, token, &$text.as_bytes()[span]);
                }
                Err(_) => parser.recover(),
            }
        }
        parser.finish()
    }};
}

/// Lists entries as `Measure => |text| job`.
#[macro_export]
macro_rules! entries {
    ($contestant:expr, $workload:expr, $($measure:ident => $prepare:expr),+ $(,)?) => {
        vec![$($crate::Entry {
            contestant: $contestant,
            workload: $workload,
            measure: $crate::Measure::$measure,
            prepare: $prepare,
        }),+]
    };
}

/// The entries that pull tokens from `Token::lexer`.
#[macro_export]
macro_rules! pulling_entries {
    ($contestant:expr, $workload:expr) => {
        $crate::entries!($contestant, $workload,
            Iterate => |text| $crate::folding(move || {
                $crate::fold!(Default::default(), Token::lexer(text).spanned())
            }),
            Parse => |text| $crate::folding(move || {
                $crate::parse!(text, Token::lexer(text).spanned())
            }),
            Short => |text| {
                let lines: Vec<_> = text.lines().collect();
                $crate::folding(move || {
                    lines.iter().fold(Default::default(), |digest, line| {
                        $crate::fold!(digest, Token::lexer(line).spanned())
                    })
                })
            },
        )
    };
}

/// The entries that collect with `$fill(text, &mut buffer)`, and read back with `$read(&buffer)`.
#[macro_export]
macro_rules! collecting_entries {
    ($contestant:expr, $workload:expr, $empty:expr, $fill:expr, |$digest:ident, $buffer:ident| $read:expr) => {
        $crate::entries!($contestant, $workload,
            Collect => |text| $crate::collecting(
                $empty,
                move |buffer| $fill(text, buffer),
                |$buffer| {
                    let $digest = $crate::Digest::default();
                    $read
                },
            ),
            ShortCollect => |text| {
                let lines: Vec<_> = text.lines().collect();
                let mut $buffer = $empty;
                $crate::folding(move || {
                    lines.iter().fold(Default::default(), |$digest, line| {
                        $fill(*line, &mut $buffer);
                        $read
                    })
                })
            },
        )
    };
}

/// The entries that every build of lexgen has.
#[macro_export]
macro_rules! lexgen_entries {
    ($contestant:expr, $workload:expr) => {
        [
            $crate::pulling_entries!($contestant, $workload),
            $crate::collecting_entries!(
                $contestant,
                $workload,
                Token::tokenize(""),
                Token::tokenize_into,
                |digest, tokens| $crate::fold!(digest, tokens.iter())
            ),
        ]
        .concat()
    };
}
