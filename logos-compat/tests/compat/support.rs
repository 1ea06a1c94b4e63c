//! Runs one piece of code on both crates.

use std::fmt::Debug;

use logos::{Logos, Span};

const INPUTS: u64 = 1500;

/// Puts the items in two modules, `ours` and `theirs`, in each of which `logos` names that crate.
/// An enum must say `#[logos(crate = logos)]`. Both modules also get `trace`.
macro_rules! on_both {
    (@module $module:ident $library:ident $($item:item)*) => {
        mod $module {
            use ::$library as logos;
            use logos::Logos;

            /// All that can be seen of the lexer after each item, and twice after the last.
            pub(super) fn trace<'s, T>(mut lexer: logos::Lexer<'s, T>) -> Vec<String>
            where
                T: Logos<'s> + std::fmt::Debug,
                T::Extras: std::fmt::Debug,
            {
                let (mut lines, mut ends) = (Vec::new(), 0);
                while ends < 2 {
                    let item = lexer.next();
                    ends += usize::from(item.is_none());
                    let place = (lexer.span(), lexer.slice(), lexer.remainder());
                    lines.push(format!("{item:?} {place:?} {:?}", lexer.extras));
                }
                lines
            }

            $($item)*
        }
    };
    ($($item:item)*) => {
        on_both!(@module ours logos $($item)*);
        on_both!(@module theirs real_logos $($item)*);
    };
}

/// Asserts that an expression has one value in `ours` and in `theirs`.
macro_rules! assert_same {
    ($value:expr $(, $($message:tt)*)?) => {
        assert_eq!(
            { use self::ours::*; use ::logos; $value },
            { use self::theirs::*; use ::real_logos as logos; $value }
            $(, $($message)*)?
        )
    };
}

/// Asserts that both crates lex `$input` alike as a `$token`, whole and as the start of an input.
macro_rules! assert_same_tokens {
    ($token:ty, $input:expr) => {
        let input = $input;
        assert_same!(trace(logos::Lexer::<$token>::new(input)), "on {input:?}");
        assert_same!(
            trace(logos::Lexer::<$token>::new_partial(input)),
            "on partial {input:?}"
        );
    };
}

/// Seeded random inputs made of `pieces`. Some have runs that are longer than a vector.
pub(crate) fn byte_inputs(pieces: &[&[u8]]) -> impl Iterator<Item = Vec<u8>> {
    (0..INPUTS).map(|seed| {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut input = Vec::new();
        for _ in 0..random.usize(..12) {
            let count = if random.u8(..16) == 0 {
                random.usize(..40)
            } else {
                1
            };
            input.extend(pieces[random.usize(..pieces.len())].repeat(count));
        }
        input
    })
}

/// The same for text, with the pieces separated by `|`.
pub(crate) fn inputs(pieces: &str) -> Vec<String> {
    let pieces: Vec<_> = pieces.split('|').map(str::as_bytes).collect();
    let texts = byte_inputs(&pieces).map(String::from_utf8);
    texts.collect::<Result<_, _>>().unwrap()
}

/// Asserts the items and spans that this crate gives.
#[track_caller]
pub(crate) fn check<'s, T>(input: &'s T::Source, expected: &[(Result<T, T::Error>, Span)])
where
    T: Logos<'s, Extras: Default> + Debug + PartialEq,
{
    assert_eq!(T::lexer(input).spanned().collect::<Vec<_>>(), expected);
}
