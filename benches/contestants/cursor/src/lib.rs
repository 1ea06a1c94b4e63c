//! lexgen's cursor, under the parsers that look ahead.

use bench_harness::descent::Ready;
pub use lexgen::__private::LaneKernel;

macro_rules! tokens {
    () => {
        pub struct Input<'s>(lexgen::Cursor<'s, Token>);

        #[inline(always)]
        pub fn open(text: &str) -> Input<'_> {
            Input(Token::cursor(text))
        }

        impl bench_harness::descent::Tokens for Input<'_> {
            #[inline(always)]
            fn peek(&mut self) -> Sort {
                sort(self.0.current())
            }

            #[inline(always)]
            fn next(&mut self) -> (Sort, std::ops::Range<usize>) {
                let here = (self.peek(), self.0.span());
                self.0.advance();
                here
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/sorts.rs"));

/// Where each token of `text` starts.
pub fn starts(workload: &str, text: &str) -> Vec<usize> {
    fn of<'s, T: lexgen::Lex<'s, Source = str, Extras = ()>>(text: &'s str) -> Vec<usize> {
        T::lexer(text)
            .spanned()
            .map(|(_, span)| span.start)
            .collect()
    }
    match workload {
        "c" => of::<c::Token>(text),
        "rust" => of::<rust::Token>(text),
        "python" => of::<python::Token>(text),
        "json" => of::<json::Token>(text),
        _ => panic!("there is no parser for `{workload}`"),
    }
}

/// The tokens of `text`, lexed now.
pub fn ready(workload: &str, text: &str) -> Ready {
    match workload {
        "c" => Ready::of(c::open(text)),
        "rust" => Ready::of(rust::open(text)),
        "python" => Ready::of(python::open(text)),
        "json" => Ready::of(json::open(text)),
        _ => panic!("there is no parser for `{workload}`"),
    }
}
