//! Rules and inputs on which falling back in the plain way takes quadratic time.

use bench_harness::Entry;

/// Some rules' entries, and the text to repeat.
#[derive(Debug)]
pub struct Case {
    pub motif: &'static str,
    pub entries: Vec<Entry>,
}

macro_rules! case {
    ($name:literal, $motif:literal, $(#[lexgen $options:tt])* { $($variants:tt)+ }) => {{
        use bench_harness::{collecting, entries, fold, folding};
        use lexgen::Lex;

        #[derive(Lex, Clone, Copy)]
        $(#[lexgen $options])*
        enum Token { $($variants)+ }

        let entries = entries!("lexgen", $name,
            Iterate => |text| folding(move || fold!(Default::default(), Token::lexer(text).spanned())),
            Collect => |text| collecting(
                Token::tokenize(""),
                move |tokens| Token::tokenize_into(text, tokens),
                |tokens| fold!(Default::default(), tokens.iter()),
            ),
        );
        Case { motif: $motif, entries }
    }};
}

/// All the cases.
pub fn cases() -> Vec<Case> {
    vec![
        case!("`a` and `a*b`", "a", {
            #[token("a")] A,
            #[regex("a*b")] B,
        }),
        case!("`abc` and `(abc)*d`", "abc", {
            #[token("abc")] Abc,
            #[regex("(abc)*d")] D,
        }),
        case!("unclosed comments", "/* ", #[lexgen(skip " +", skip r"(?s)/\*.*?\*/")] {
            #[token("/")] Slash,
            #[token("*")] Star,
        }),
        case!("loops out of phase", "a", {
            #[token("a")] A,
            #[regex("(aa)+b")] Two,
            #[regex("(aaa)+c")] Three,
            #[regex("(aaaaa)+d")] Five,
        }),
        case!("unbounded look-ahead", "a", {
            #[token("a", followed_by = "a*b", priority = 3)] BeforeB,
            #[token("a")] A,
        }),
        case!("a regex that `after` rules out", "a/", {
            #[token("a")] A,
            #[token("/")] Slash,
            #[regex("/[a/]*!", not_after = A)] Regex,
        }),
        case!("unclosed `until` openers", "[=[]]", {
            #[regex(r"\[(?<level>=*)\[", until = "]${level}]")] Long,
        }),
        case!("a closer that overlaps itself", "a", {
            #[regex("(?<run>a{200})", until = "${run}b${run}")] Document,
        }),
        case!("`join` beside `[ax]*!!`", "aax", {
            #[regex(".", priority = 0, join)] Text,
            #[token("x")] X,
            #[regex("[ax]*!!")] Far,
        }),
        case!("lanes out of step", "a", {
            #[regex("a{7}")] Seven,
            #[token("a")] A,
        }),
    ]
}
