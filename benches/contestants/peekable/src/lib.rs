//! logos with `Peekable`, under the parsers that look ahead.

macro_rules! tokens {
    () => {
        pub struct Input<'s>(std::iter::Peekable<logos::SpannedIter<'s, Token>>);

        #[inline(always)]
        pub fn open(text: &str) -> Input<'_> {
            Input(logos::Lexer::new(text).spanned().peekable())
        }

        impl bench_harness::descent::Tokens for Input<'_> {
            #[inline(always)]
            fn peek(&mut self) -> Sort {
                match self.0.peek() {
                    Some((Ok(token), _)) => sort(*token),
                    Some((Err(()), _)) => Sort::Error,
                    None => Sort::End,
                }
            }

            #[inline(always)]
            fn next(&mut self) -> (Sort, std::ops::Range<usize>) {
                match self.0.next() {
                    Some((Ok(token), span)) => (sort(token), span),
                    Some((Err(()), span)) => (Sort::Error, span),
                    None => (Sort::End, 0..0),
                }
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/sorts.rs"));
