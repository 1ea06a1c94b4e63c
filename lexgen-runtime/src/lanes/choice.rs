//! Decides, stretch by stretch, between the lanes and the scanner.
//!
//! The lanes cost the same on any text. The scanner is faster where the processor can guess its
//! branches, and where tokens are long enough for vectors to pay. The choice uses no clock, so it
//! is the same in every run.

use super::batch::Matches;

/// How many matches a sample needs, and how many bytes lie between samples.
const SAMPLE: usize = 128;
const SAMPLE_DISTANCE: usize = 16 << 10;
/// Of a sample's outcomes, this many foreseen make it regular.
const REGULAR: usize = SAMPLE * 9 / 16;
/// With fewer bytes than this to a match, the scanner has more to do, and needs text more regular.
const SHORT_MATCHES: usize = 8;
/// With more bytes than this to a match, the scanner wins on any text.
const LONG_MATCHES: usize = 40;

/// Each request for matches costs about as much as the lanes save on this many bytes.
const BYTES_PER_REQUEST: usize = 160;
/// The lanes rest for this many bytes after they did not pay, twice as long each time.
const FIRST_REST: usize = 32 << 10;
const LONGEST_REST: usize = 1 << 20;

pub(super) struct Choice {
    /// A moving average of the outcomes foreseen in a sample; `None` before the first.
    regularity: Option<usize>,
    next_sample: usize,
    /// Of the lanes' last run: the bytes covered, the bytes of use, and the requests since.
    covered: usize,
    used: usize,
    requests: usize,
    resting_until: usize,
    rest: usize,
}

impl Choice {
    pub(super) fn new() -> Self {
        Self {
            regularity: None,
            next_sample: 0,
            covered: 0,
            used: 0,
            requests: 0,
            resting_until: 0,
            rest: FIRST_REST,
        }
    }

    /// Whether to run the lanes from `at`, where their last run has ended.
    pub(super) fn wants_lanes(&mut self, at: usize) -> bool {
        if self.covered > 0 {
            let paid = self.used > self.covered / 4 + self.requests * BYTES_PER_REQUEST;
            self.resting_until = if paid { at } else { at + self.rest };
            self.rest = if paid {
                FIRST_REST
            } else {
                LONGEST_REST.min(2 * self.rest)
            };
            self.covered = 0;
        }
        // Callbacks that move the lexer can keep the scanner from ever giving a sample.
        self.regularity
            .map_or(self.requests > 0, |regularity| regularity < REGULAR)
            && at >= self.resting_until
    }

    pub(super) fn lanes_ran(&mut self, covered: usize) {
        (self.covered, self.used, self.requests) = (covered, 0, 0);
    }

    pub(super) fn observe(&mut self, matches: Matches<'_>, from_lanes: bool) {
        self.requests += 1;
        let (Some(&[start, _]), Some(&[_, end])) = (matches.spans.first(), matches.spans.last())
        else {
            return;
        };
        let bytes = usize::from(end - start);
        if from_lanes {
            self.used += bytes;
        }
        if matches.base >= self.next_sample && matches.outcomes.len() >= SAMPLE {
            let sample = match bytes / matches.spans.len() {
                ..SHORT_MATCHES => foreseen(&matches.outcomes[..SAMPLE]) * 3 / 4,
                SHORT_MATCHES..LONG_MATCHES => foreseen(&matches.outcomes[..SAMPLE]),
                _ => SAMPLE,
            };
            self.regularity = Some((3 * self.regularity.unwrap_or(sample) + sample) / 4);
            self.next_sample = matches.base + SAMPLE_DISTANCE;
        }
    }
}

/// How many outcomes repeat what followed the same three outcomes last time.
fn foreseen(outcomes: &[u16]) -> usize {
    let mut guesses = [u16::MAX; 256];
    let (mut history, mut right) = (0_u64, 0);
    for &outcome in outcomes {
        let guess =
            &mut guesses[((history << 16).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 56) as usize];
        right += usize::from(core::mem::replace(guess, outcome) == outcome);
        history = history << 16 | u64::from(outcome);
    }
    right
}
