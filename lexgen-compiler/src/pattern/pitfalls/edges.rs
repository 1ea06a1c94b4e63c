//! The characters with which the matches of a regex can start or end.

use regex_syntax::hir::{Class, Hir, HirKind};

use super::is_optional;

/// A set of ASCII characters. Advice needs to tell no others apart.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct AsciiSet(u128);

/// One end of a match.
#[derive(Clone, Copy)]
pub(crate) enum Edge {
    First,
    Last,
}

impl AsciiSet {
    /// What can stand at one edge of a text that matches each of `parts` in turn.
    pub(crate) fn at(edge: Edge, parts: &[Hir]) -> Self {
        let mut set = Self::default();
        for distance in 0..parts.len() {
            let part = match edge {
                Edge::First => &parts[distance],
                Edge::Last => &parts[parts.len() - 1 - distance],
            };
            set.add_edge(edge, part);
            if !is_optional(part) && !matches!(part.kind(), HirKind::Look(_)) {
                break;
            }
        }
        set
    }

    pub(crate) fn contains(self, byte: u8) -> bool {
        byte.is_ascii() && self.0 >> byte & 1 == 1
    }

    pub(crate) fn len(self) -> u32 {
        self.0.count_ones()
    }

    /// Whether every member passes `test`.
    pub(crate) fn all(self, test: fn(u8) -> bool) -> bool {
        (0..0x80).all(|byte| !self.contains(byte) || test(byte))
    }

    fn add_edge(&mut self, edge: Edge, hir: &Hir) {
        match hir.kind() {
            HirKind::Literal(literal) => {
                let byte = match edge {
                    Edge::First => literal.0[0],
                    Edge::Last => literal.0[literal.0.len() - 1],
                };
                self.add_range(byte.into(), byte.into());
            }
            HirKind::Class(Class::Unicode(class)) => {
                for range in class.iter().take_while(|it| it.start().is_ascii()) {
                    self.add_range(range.start().into(), range.end().into());
                }
            }
            HirKind::Class(Class::Bytes(class)) => {
                for range in class.iter() {
                    self.add_range(range.start().into(), range.end().into());
                }
            }
            HirKind::Concat(parts) => self.0 |= Self::at(edge, parts).0,
            other => other.subs().iter().for_each(|it| self.add_edge(edge, it)),
        }
    }

    fn add_range(&mut self, first: u32, last: u32) {
        for character in first..=last.min(0x7F) {
            self.0 |= 1 << character;
        }
    }
}
