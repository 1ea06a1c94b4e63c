//! What the scanner and the faster tables in a file of contract 1 name.
//!
//! The adapter never calls that scanner or reads those tables, so these only let the file compile.

#![allow(missing_docs, reason = "nothing here has a meaning any more")]

use core::ops::{BitOr, Not};

use super::tables::Grammar;
use crate::contract::Outcome;

/// Declares functions that nothing calls.
macro_rules! never_called {
    ($(fn $name:ident($($parameter:tt)*) -> $result:ty;)*) => {$(
        #[inline]
        pub fn $name($($parameter)*) -> $result {
            unreachable!("the adapter does not run the scanner of a file of contract 1")
        }
    )*};
}

never_called! {
    fn run_to_pair(_: &[u8], _: usize, _: u8, _: u8) -> usize;
    fn run_until(_: &[u8], _: usize, _: impl Fn(Chunk) -> Chunk, _: impl Fn(u8) -> bool) -> usize;
    fn run_within(_: &[u8], _: usize, _: u8, _: u8) -> usize;
    fn scan_table(_: &Grammar<'_>, _: &[u8], _: usize, _: u16) -> Scan;
    fn width(_: u8) -> usize;
}

impl Grammar<'_> {
    never_called! {
        fn context(&self, _: &[u8], _: usize) -> usize;
        fn guard(&self, _: usize, _: &[u8], _: usize, _: bool) -> Option<bool>;
        fn wide_symbol(&self, _: &[u8], _: usize) -> (usize, usize);
    }
}

pub struct Scan(pub Outcome, pub usize, pub usize);

impl Scan {
    never_called! {
        fn end(_: usize) -> Self;
        fn undecided(_: usize) -> Self;
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct FirstByte(pub u8);

impl FirstByte {
    pub const COMMONEST: Self = Self(254);

    never_called!(
        fn whole_token(self) -> Option<Outcome>;
    );
}

#[derive(Clone, Copy)]
pub struct Chunk;

impl Chunk {
    never_called! {
        fn is(self, _: u8) -> Self;
        fn lowercase(self) -> Self;
        fn within(self, _: u8, _: u8) -> Self;
    }
}

impl BitOr for Chunk {
    type Output = Self;

    fn bitor(self, _: Self) -> Self {
        self
    }
}

impl Not for Chunk {
    type Output = Self;

    fn not(self) -> Self {
        self
    }
}

pub struct Keywords<'a> {
    pub short: KeywordTable<'a>,
    pub long: KeywordTable<'a>,
}

impl Keywords<'_> {
    pub const NONE: Self = Self {
        short: KeywordTable::NONE,
        long: KeywordTable::NONE,
    };

    never_called!(
        fn find(&self, _: &[u8], _: usize, _: usize, _: Outcome) -> Outcome;
    );
}

pub struct KeywordTable<'a> {
    pub words: usize,
    pub caseless: bool,
    pub multiplier: u64,
    pub slot_bits: u32,
    pub bucket_bits: u32,
    pub displacements: &'a [u8],
    pub texts: &'a [u8],
    pub entries: &'a [u8],
}

impl KeywordTable<'_> {
    pub const NONE: Self = Self {
        words: 0,
        caseless: false,
        multiplier: 0,
        slot_bits: 0,
        bucket_bits: 0,
        displacements: &[],
        texts: &[],
        entries: &[],
    };
}

pub struct LaneTable<'a> {
    pub columns: &'a [u8; 256],
    pub next: &'a [u8],
    pub outcomes: &'a [u8],
    pub seeking: u8,
    pub first_fresh: u8,
    pub skips: [u8; 2],
    pub settled: [u8; 2],
    pub known: [u8; 2],
}
