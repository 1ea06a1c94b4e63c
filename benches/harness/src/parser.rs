//! A stand-in for a parser. Each sort of token gets different work, so the caller has to branch.

use crate::Digest;

/// Tracks nesting, counts names and folds values.
#[derive(Debug)]
pub struct Parser {
    enclosing: [u64; 256],
    depth: u8,
    expression: u64,
    name_counts: [u32; 256],
    statements: Digest,
}

impl Default for Parser {
    fn default() -> Self {
        Self {
            enclosing: [0; 256],
            depth: 0,
            expression: 0,
            name_counts: [0; 256],
            statements: Digest::default(),
        }
    }
}

impl Parser {
    #[inline(always)]
    pub fn open(&mut self) {
        self.enclosing[usize::from(self.depth)] = std::mem::take(&mut self.expression);
        self.depth = self.depth.wrapping_add(1);
    }

    #[inline(always)]
    pub fn close(&mut self) {
        self.depth = self.depth.wrapping_sub(1);
        self.expression = self.expression.rotate_left(7) ^ self.enclosing[usize::from(self.depth)];
    }

    #[inline(always)]
    pub fn separator(&mut self) {
        self.statements = self.statements.word(std::mem::take(&mut self.expression));
    }

    #[inline(always)]
    pub fn keyword(&mut self, kind: u8) {
        self.statements = self.statements.word(kind.into());
    }

    #[inline(always)]
    pub fn operator(&mut self, kind: u8) {
        self.expression = self.expression.rotate_left(3) ^ u64::from(kind);
    }

    #[inline(always)]
    pub fn name(&mut self, text: &[u8]) {
        let count = &mut self.name_counts[usize::from(text[0] ^ text.len() as u8)];
        *count = count.wrapping_add(1);
        self.expression = self.expression.wrapping_add(u64::from(*count));
    }

    #[inline(always)]
    pub fn value(&mut self, text: &[u8]) {
        self.expression = self
            .expression
            .wrapping_add(u64::from(text[0]) * text.len() as u64);
    }

    /// Starts afresh after a lexing error.
    #[cold]
    pub fn recover(&mut self) {
        self.separator();
        self.depth = 0;
    }

    /// The hash of all that was seen.
    pub fn finish(&self) -> Digest {
        self.statements.word(self.expression)
    }
}
