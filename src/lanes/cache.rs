//! Finds matches ahead of a lexer, with the lanes or with the scanner.

use super::batch::Matches;
use super::choice::Choice;
use super::run::{Lanes, Scratch, States};
use super::table::LaneTable;
use crate::engine::{Outcome, Scan, steps};
use crate::kernels::Keywords;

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
            parts: table.map(|table| (scratch, table)),
            scanned: Scanned {
                spans: [[0; 2]; MOST_SCANNED],
                outcomes: [0; MOST_SCANNED],
                count: 0,
                paused_until: 0,
            },
            from_lanes: false,
        }
    }

    /// The matches that follow if a token starts at `at`. There may be none. `at` must not go back.
    ///
    /// `scan` is the fast scanner for a partial input, or `None` while that must not be used.
    #[inline(always)]
    pub(crate) fn matches(
        &mut self,
        at: usize,
        keywords: &Keywords<'_>,
        scan: Option<impl Fn(&[u8], usize) -> Scan>,
    ) -> Matches<'_> {
        self.from_lanes = self.lanes_are_in_step(at);
        let matches = match (self.from_lanes, &mut self.lanes) {
            (true, Some(lanes)) => lanes.matches(at, keywords),
            (_, lanes) => {
                self.scanned.count = 0;
                if let Some(scan) = scan.filter(|_| at >= self.scanned.paused_until) {
                    let states = lanes.as_ref().and_then(|lanes| lanes.states_from(at));
                    self.scanned.scan(self.input, at, states, scan);
                }
                let Scanned {
                    spans,
                    outcomes,
                    count,
                    ..
                } = &self.scanned;
                Matches {
                    base: at,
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

    /// Runs the lanes again if that is due. Returns whether they have a boundary at `at`.
    fn lanes_are_in_step(&mut self, at: usize) -> bool {
        if let Some(states) = self.lanes.as_ref().and_then(|lanes| lanes.states_from(at)) {
            return states.is_boundary(0);
        }
        if !self.choice.wants_lanes(at) || self.input.len().saturating_sub(at) < LEAST_INPUT {
            return false;
        }
        if let Some((scratch, table)) = self.parts.take() {
            self.lanes = Some(Lanes::new(scratch, table, self.input));
        }
        let Some(lanes) = &mut self.lanes else {
            return false;
        };
        self.choice.lanes_ran(lanes.run(at));
        true
    }
}

impl Scanned {
    /// Scans from `base`; if there are `states`, only until it is in step with their lane.
    #[inline(never)]
    fn scan(
        &mut self,
        input: &[u8],
        base: usize,
        states: Option<States<'_>>,
        scan: impl Fn(&[u8], usize) -> Scan,
    ) {
        let window = &input[..input.len().min(base + WINDOW)];
        // One comparison stands for both reasons to stop.
        let wary_from = if states.is_some() { base } else { window.len() };
        let (mut at, mut count) = (base, 0);
        while count < MOST_SCANNED {
            let Scan(outcome, start, end) = scan(window, at);
            self.spans[count] = [(start - base) as u16, (end - base) as u16];
            self.outcomes[count] = outcome.0 as u16;
            let is_token = outcome.0 <= u32::from(u16::MAX);
            if !is_token || end >= wary_from {
                if end >= window.len() || !is_token && outcome != Outcome::SKIP {
                    at = end;
                    break;
                }
                count += usize::from(is_token);
                if is_token && states.is_some_and(|states| states.is_boundary(end - base)) {
                    break;
                }
            } else {
                count += 1;
            }
            at = end;
        }
        steps::count(at - base);
        self.count = count;
    }
}
