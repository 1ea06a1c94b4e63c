//! Finds matches ahead with the scanner, where the lanes do not run.
//!
//! On `a + 1` it lists the three spans and their outcomes in one tight loop, in the form that the lanes
//! give. It runs no callback, and leaves to the lexer any match that the end of its window may have cut.

use super::matches::{Matches, Validity};
use crate::contract::lane::OUTCOMES;
use crate::engine::{Outcome, Scan, steps};

/// The scanner finds at most this many matches at a time, in at most this many bytes. A callback
/// may make them useless, and the window keeps that waste from growing with the input.
pub(crate) const MOST: usize = 256;
const WINDOW: usize = 8 << 10;

/// For fewer matches than this, the loop is not worth starting.
pub(crate) const LEAST: usize = 16;

/// After a list of which little was used, the lexer goes by itself for this many tokens, and for twice
/// as many each time that it happens again.
const FIRST_PAUSE: usize = 2 * MOST;
const LONGEST_PAUSE: usize = 64 * MOST;

pub(crate) struct Scanned {
    spans: [[u16; 2]; MOST],
    outcomes: [u16; MOST],
    count: usize,
    /// The length of the last pause, or 0 if the last list was useful.
    last_pause: usize,
}

impl Scanned {
    #[inline]
    pub(crate) fn new() -> Self {
        Self {
            spans: [[0; 2]; MOST],
            outcomes: [0; MOST],
            count: 0,
            last_pause: 0,
        }
    }

    /// At most `wanted` matches from `at` in `mode`. `scan` is that mode's scanner for a partial input.
    #[inline(always)]
    pub(crate) fn matches(
        &mut self,
        input: &[u8],
        at: usize,
        mode: u16,
        wanted: usize,
        scan: impl Fn(&[u8], usize) -> Scan,
    ) -> Matches<'_> {
        // Anchors look at the character before a token.
        let base = at.saturating_sub(4);
        let window = &input[base..window_end(input, base + WINDOW)];
        self.scan(window, at - base, wanted.min(MOST), scan);
        Matches {
            base,
            spans: &self.spans[..self.count],
            outcomes: &self.outcomes[..self.count],
            validity: Validity::Mode(mode),
        }
    }

    /// Notes that the lexer used this many of the matches. Returns for how many tokens it should
    /// then go by itself.
    #[inline]
    pub(crate) fn took(&mut self, count: usize) -> usize {
        let was_useful = count == self.count && count >= LEAST;
        self.last_pause = match self.last_pause {
            _ if was_useful => 0,
            0 if count == self.count => LEAST,
            pause => (2 * pause).clamp(FIRST_PAUSE, LONGEST_PAUSE),
        };
        self.last_pause
    }

    /// Scans `window` from `at`, up to the first token that the scanner leaves undecided.
    ///
    /// It holds a copy of the scanner, and little else, so that the scanner has the registers.
    #[inline(never)]
    fn scan(
        &mut self,
        window: &[u8],
        mut at: usize,
        wanted: usize,
        scan: impl Fn(&[u8], usize) -> Scan,
    ) {
        let mut count = 0;
        while count < wanted {
            let Scan(outcome, start, end) = scan(window, at);
            steps::count(end - at);
            at = end;
            // A match at the very end of the window may go on beyond it.
            if end >= window.len() {
                break;
            }
            self.spans[count % MOST] = [start as u16, end as u16];
            self.outcomes[count % MOST] = outcome.0 as u16;
            if outcome.0 < OUTCOMES || outcome == Outcome::ERROR {
                count += 1;
            } else if outcome != Outcome::SKIP {
                break;
            }
        }
        self.count = count;
    }
}

/// `end`, moved back to the start of its character: the scanner would misread one that is cut.
#[inline]
fn window_end(input: &[u8], end: usize) -> usize {
    match input.get(end - 3..=end) {
        Some(&[_, 0x80..0xc0, 0x80..0xc0, 0x80..0xc0]) => end - 3,
        Some(&[.., 0x80..0xc0, 0x80..0xc0]) => end - 2,
        Some(&[.., 0x80..0xc0]) => end - 1,
        _ => end.min(input.len()),
    }
}
