//! Finds matches ahead of a lexer, with the lanes or with the scanner.

use super::LaneTable;
use super::batch::Matches;
use super::choice::Choice;
use super::run::{Lanes, Scratch};
use crate::engine::Keywords;
use crate::engine::{Outcome, Scan, steps};
use crate::kernels::Sifter;

/// With less input than this, finding matches ahead costs more than it saves.
pub(crate) const LEAST_INPUT: usize = 1024;

/// The scanner finds at most this many matches at a time, in at most this many bytes. A callback
/// may make them useless, and the window keeps that waste from growing with the input.
const MOST_SCANNED: usize = 256;
const WINDOW: usize = 8 << 10;

/// The matches ahead in one input.
pub(crate) struct Cache<'a> {
    input: &'a [u8],
    choice: Choice,
    /// The lanes are set up when they are first wanted, from `parts`.
    lanes: Option<Lanes<'a>>,
    parts: Option<(&'a mut Option<Scratch>, &'a LaneTable<'a>)>,
    scanned: Scanned,
    /// Whether the lanes gave the last matches.
    from_lanes: bool,
    /// How often in a row they had no boundary where they were asked.
    misses: u32,
}

/// The scanner's matches.
struct Scanned {
    spans: [[u16; 2]; MOST_SCANNED],
    outcomes: [u16; MOST_SCANNED],
    count: usize,
    /// The scanner does not run ahead before this position.
    paused_until: usize,
}

impl<'a> Cache<'a> {
    pub(crate) fn new(
        scratch: &'a mut Option<Scratch>,
        table: Option<&'a LaneTable<'a>>,
        input: &'a [u8],
    ) -> Self {
        Self {
            input,
            choice: Choice::new(),
            lanes: None,
            // Without vectors to sift their states, the lanes are slower than the scanner.
            parts: table
                .filter(|_| !matches!(Sifter::best(), Sifter::Portable))
                .map(|table| (scratch, table)),
            scanned: Scanned {
                spans: [[0; 2]; MOST_SCANNED],
                outcomes: [0; MOST_SCANNED],
                count: 0,
                paused_until: 0,
            },
            from_lanes: false,
            misses: 0,
        }
    }

    /// The matches that follow if a token starts at `at`. There may be none. `at` must not be
    /// before the end of a match that was taken.
    ///
    /// `scan` is the fast scanner for a partial input, or `None` while that must not be used.
    #[inline(always)]
    pub(crate) fn matches(
        &mut self,
        at: usize,
        keywords: &Keywords<'_>,
        scan: Option<impl Fn(&[u8], usize) -> Scan>,
    ) -> Matches<'_> {
        let distance = self.scanner_distance(at);
        self.from_lanes = distance == 0;
        let matches = match (self.from_lanes, &mut self.lanes) {
            (true, Some(lanes)) => lanes.matches(at, keywords),
            _ => {
                // Anchors look at the character before a token.
                let base = at.saturating_sub(4);
                let window = &self.input[base..window_end(self.input, base + WINDOW)];
                self.scanned.count = 0;
                if let Some(scan) = scan.filter(|_| at >= self.scanned.paused_until) {
                    self.scanned.scan(
                        window,
                        at - base,
                        window.len().min(at - base + distance),
                        scan,
                    );
                }
                let Scanned {
                    spans,
                    outcomes,
                    count,
                    ..
                } = &self.scanned;
                Matches {
                    base,
                    spans: &spans[..*count],
                    outcomes: &outcomes[..*count],
                }
            }
        };
        self.choice.observe(matches, self.from_lanes);
        matches
    }

    /// Notes that the caller took this many of the matches, and is now at `at`.
    #[inline]
    pub(crate) fn took(&mut self, count: usize, at: usize) {
        match &mut self.lanes {
            Some(lanes) if self.from_lanes => lanes.pass(count),
            _ if count < self.scanned.count => self.scanned.paused_until = at + WINDOW,
            _ => {}
        }
    }

    /// Runs the lanes again if that is due. Returns how far from `at` the scanner must go before
    /// they are worth asking, which is 0 if they have a boundary there.
    fn scanner_distance(&mut self, at: usize) -> usize {
        if let Some(distance) = self
            .lanes
            .as_ref()
            .and_then(|lanes| lanes.distance_to_boundary(at))
        {
            // A lane that guessed wrong has boundaries too, so ask it less and less often.
            self.misses = if distance == 0 { 0 } else { self.misses + 1 };
            return if self.misses > 2 {
                distance.max(16 << self.misses.min(5))
            } else {
                distance
            };
        }
        if !self.choice.wants_lanes(at) || self.input.len().saturating_sub(at) < LEAST_INPUT {
            return WINDOW;
        }
        if let Some((scratch, table)) = self.parts.take() {
            self.lanes = Some(Lanes::new(scratch, table, self.input));
        }
        let Some(lanes) = &mut self.lanes else {
            return WINDOW;
        };
        self.choice.lanes_ran(lanes.run(at));
        0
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

impl Scanned {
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
    ) {
        let mut count = 0;
        while count < MOST_SCANNED {
            let Scan(outcome, start, end) = scan(window, at);
            steps::count(end - at);
            at = end;
            self.spans[count] = [start as u16, end as u16];
            self.outcomes[count] = outcome.0 as u16;
            if outcome.0 <= u32::from(u16::MAX) {
                count += 1;
                if end >= until {
                    // A match at the very end of the window may go on beyond it.
                    count -= usize::from(end >= window.len());
                    break;
                }
            } else if outcome != Outcome::SKIP {
                break;
            }
        }
        self.count = count;
    }
}
