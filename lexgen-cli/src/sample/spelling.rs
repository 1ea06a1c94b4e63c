//! The moves of a sample, and the text that they write.

use automata_core::{Alphabet, ClassId};
use lexgen_compiler::rules::{Encoding, RuleId, RuleSet};
use lexgen_dynamic::__private::Closer;

const BYTE_ORDER_MARK: char = '\u{feff}';

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Move {
    /// Writes a symbol of the token.
    Read(ClassId),
    /// Ends the match, as one of the rule with this index.
    End(u32),
    /// Writes the text that ends an `until`.
    Close,
    /// Writes a symbol that starts no token.
    Stray(ClassId),
    /// Stops making tokens. What follows serves only to keep the open claims.
    Abandon,
}

/// What turns symbols into bytes for one lexer.
pub(super) struct Speller {
    encoding: Encoding,
    drops_cr: bool,
    /// By rule.
    closers: Vec<Option<Closer>>,
}

/// A text that is being written.
#[derive(Default)]
pub(super) struct Draft {
    bytes: Vec<u8>,
    token_start: usize,
    /// What ends the current token, once the pattern of an `until` has matched.
    closer: Option<Vec<u8>>,
}

impl Speller {
    pub(super) fn new(rules: &RuleSet, drops_cr: bool) -> Self {
        let ids = (0..rules.rules.len()).map(RuleId);
        Self {
            encoding: rules.encoding,
            drops_cr,
            closers: ids.map(|id| Closer::of_compiled(rules, id)).collect(),
        }
    }

    /// The symbol that stands for a class.
    pub(super) fn sample(&self, alphabet: &Alphabet, class: ClassId) -> u32 {
        match alphabet.sample(class) {
            // No rule tells the two apart, or `tokenize` would not drop the first.
            0x0d if self.drops_cr => 0x0e,
            symbol => symbol,
        }
    }

    /// Whether `lexgen tokenize` would take this symbol off the start of a file.
    pub(super) fn is_mark(&self, symbol: u32) -> bool {
        self.encoding == Encoding::Utf8 && symbol == u32::from(BYTE_ORDER_MARK)
    }

    /// Makes a move. `choose` picks the symbol of a class, but not inside an `until`, where only the
    /// sample is known not to close the token.
    pub(super) fn apply(
        &self,
        draft: &mut Draft,
        alphabet: &Alphabet,
        step: Move,
        choose: &mut dyn FnMut(ClassId) -> Option<u32>,
    ) {
        match step {
            Move::Read(class) | Move::Stray(class) => {
                let chosen = draft.closer.is_none().then(|| choose(class)).flatten();
                let symbol = chosen.unwrap_or_else(|| self.sample(alphabet, class));
                match (self.encoding, char::from_u32(symbol)) {
                    (Encoding::Utf8, Some(it)) => {
                        draft.bytes.extend(it.encode_utf8(&mut [0; 4]).bytes())
                    }
                    _ => draft.bytes.push(symbol as u8),
                }
            }
            Move::End(rule) => {
                let (closer, span) = (
                    &self.closers[rule as usize],
                    draft.token_start..draft.bytes.len(),
                );
                draft.closer = closer
                    .as_ref()
                    .map(|it| it.pieces(&draft.bytes, span).concat());
            }
            Move::Close => draft.bytes.extend(draft.closer.take().unwrap_or_default()),
            Move::Abandon => {}
        }
        if !matches!(step, Move::Read(_)) {
            draft.token_start = draft.bytes.len();
        }
    }

    /// The symbols that end the draft's open `until`.
    pub(super) fn closer(&self, draft: &Draft) -> Vec<u32> {
        let bytes = draft.closer.as_deref().unwrap_or_default();
        match self.encoding {
            Encoding::Utf8 => String::from_utf8_lossy(bytes)
                .chars()
                .map(u32::from)
                .collect(),
            Encoding::Bytes => bytes.iter().copied().map(u32::from).collect(),
        }
    }

    /// The text, unless `lexgen tokenize` would change it before lexing it.
    pub(super) fn finish(&self, Draft { bytes, .. }: Draft) -> Option<Vec<u8>> {
        let has_mark = bytes.starts_with(BYTE_ORDER_MARK.encode_utf8(&mut [0; 4]).as_bytes());
        let has_crlf = bytes.windows(2).any(|pair| pair == b"\r\n");
        let is_changed = has_mark && self.encoding == Encoding::Utf8 || has_crlf && self.drops_cr;
        (!is_changed).then_some(bytes)
    }
}
