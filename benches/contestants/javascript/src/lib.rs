//! The JavaScript example, and the same lexer on logos. Each file gets a lexer of its own.

mod on_logos;

use std::ops::Range;

use bench_harness::{Digest, ERROR, Job, Record, folding};
use example_javascript::Token;
use lexgen::{Lex, Tokens};

pub type Files = &'static [&'static str];

/// Jobs that pull each token and hash it: logos's, then lexgen's.
pub fn iterating(files: Files) -> Vec<Box<dyn Job>> {
    vec![
        each_file(files, |file| {
            hash(on_logos::Tokens::new(file).map(logos_kind))
        }),
        each_file(files, |file| {
            let items = Token::lexer(file).spanned();
            hash(items.map(|(token, span)| (token.map_or(ERROR, |it| it as u8), span)))
        }),
    ]
}

/// Jobs that fill a reused buffer with each file's tokens. The digest has each count and last token.
pub fn collecting(files: Files) -> Vec<Box<dyn Job>> {
    let (mut records, mut tokens) = (Vec::new(), Tokens::new());
    let on_logos = move |file| {
        records.clear();
        for (kind, span) in on_logos::Tokens::new(file).map(logos_kind) {
            let (start, end) = (span.start as u32, span.end as u32);
            records.push(Record { start, end, kind });
        }
        let last = records.len().saturating_sub(1);
        Record::fold(Digest(records.len() as u64), &records[last..])
    };
    let on_lexgen = move |file| {
        Token::tokenize_into(file, &mut tokens);
        let count = Digest(tokens.len() as u64);
        let last = tokens.get(tokens.len().saturating_sub(1));
        last.map_or(count, |(token, span)| {
            count.token(token.map_or(ERROR, |&it| it as u8), span)
        })
    };
    vec![each_file(files, on_logos), each_file(files, on_lexgen)]
}

/// Whether the file has no error. The two lexers recover from one differently.
pub fn is_clean(file: &str) -> bool {
    Token::lexer(file).all(|token| token.is_ok())
}

fn each_file(files: Files, mut lex: impl FnMut(&'static str) -> Digest + 'static) -> Box<dyn Job> {
    folding(move || (files.iter()).fold(Digest::default(), |digest, file| digest.word(lex(file).0)))
}

#[inline(always)]
fn logos_kind((token, span): on_logos::Item) -> (u8, Range<usize>) {
    (token.map_or(ERROR, |it| it as u8), span)
}

#[inline(always)]
fn hash(items: impl Iterator<Item = (u8, Range<usize>)>) -> Digest {
    let mut digest = Digest::default();
    for (kind, span) in items {
        digest = digest.token(kind, span);
    }
    digest
}
