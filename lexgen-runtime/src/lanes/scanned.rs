//! Finds matches ahead with the scanner, where the lanes do not run.
//!
//! On `a + 1` it lists the three spans and their outcomes in one tight loop, in the form that the lanes
//! give. It runs no callback, and leaves to the lexer any match that the end of its window may have cut.

use super::matches::{Matches, Sequel};
use crate::engine::{Outcome, Scan, steps};

/// The scanner finds at most this many matches at a time, in at most this many bytes. A callback
/// may make them useless, and the window keeps that waste from growing with the input.
const MOST: usize = 256;
const WINDOW: usize = 8 << 10;

pub(crate) struct Scanned {
    spans: [[u16; 2]; MOST],
    outcomes: [u16; MOST],
    count: usize,
    /// The scanner does not run ahead before this position.
    paused_until: usize,
}

impl Scanned {
    #[inline]
    pub(crate) fn new() -> Self {
        Self {
            spans: [[0; 2]; MOST],
            outcomes: [0; MOST],
            count: 0,
            paused_until: 0,
        }
    }

    /// The matches from `at`, for about `distance` bytes. `scan` is the scanner for a partial input.
    #[inline(always)]
    pub(crate) fn matches(
        &mut self,
        input: &[u8],
        at: usize,
        distance: usize,
        scan: impl Fn(&[u8], usize) -> Scan,
    ) -> Option<Matches<'_>> {
        if at < self.paused_until {
            return None;
        }
        // Anchors look at the character before a token.
        let base = at.saturating_sub(4);
        let window = &input[base..window_end(input, base + WINDOW)];
        let until = window.len().min((at - base).saturating_add(distance));
        let sequel = self.scan(window, at - base, until, scan);
        let spans = &self.spans[..self.count];
        Some(Matches {
            base,
            spans,
            outcomes: &self.outcomes[..self.count],
            end: base + usize::from(spans.last()?[1]),
            sequel,
        })
    }

    /// Notes that the lexer used this many of the matches, and is now at `at`.
    #[inline]
    pub(crate) fn took(&mut self, count: usize, at: usize) {
        if count < self.count {
            self.paused_until = at + WINDOW;
        }
    }

    /// Scans `window` from `at`, up to the first match that ends at `until` or later.
    ///
    /// It holds a copy of the scanner, and little else, so that the scanner has the registers.
    #[inline(never)]
    fn scan(
        &mut self,
        window: &[u8],
        mut at: usize,
        until: usize,
        scan: impl Fn(&[u8], usize) -> Scan,
    ) -> Sequel {
        let (mut count, mut sequel) = (0, Sequel::More);
        while count < MOST {
            let Scan(outcome, start, end) = scan(window, at);
            steps::count(end - at);
            at = end;
            self.spans[count] = [start as u16, end as u16];
            self.outcomes[count] = outcome.0 as u16;
            if outcome.0 <= u32::from(u16::MAX) {
                count += 1;
                if end >= until {
                    // A match at the very end of the window may go on beyond it.
                    if end >= window.len() {
                        (count, sequel) = (count - 1, Sequel::Unknown);
                    }
                    break;
                }
            } else if outcome != Outcome::SKIP {
                sequel = Sequel::Unknown;
                break;
            }
        }
        self.count = count;
        sequel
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
