//! The automaton in memory: eight lanes, each with one load for a step.
//!
//! One lane would wait for each load before the next, and eight fill that time. A second guess
//! would double the work here. But the lanes are few, so each can look for a place where a token
//! very likely starts. A walk mends what follows a wrong guess, so the result is that of one run
//! from the start.

use core::ops::Range;

use super::kernel::{CHUNK, Chunk, Column, LEAD, Run, Upcoming};
use super::walk::{STRIDE, cost, walk};
use crate::contract::lane::MARK;

/// Enough to hide a load's latency, and few enough for the states to stay in registers.
pub(super) const LANES: usize = 8;

/// Each lane takes this many steps in its turn.
pub(super) const TURN: usize = 8;

/// How far a lane looks for its start.
const LONGEST_SEARCH: usize = 256;

/// Lanes that are ready to run: each takes `steps` steps from its start.
pub(super) struct Lanes<'a> {
    pub(super) next: &'a [Column],
    /// With [`LEAD`] bytes of padding in front.
    pub(super) columns: &'a [u8],
    pub(super) states: &'a mut [u8],
    pub(super) starts: [usize; LANES],
    /// The state before each start.
    pub(super) guesses: [u8; LANES],
    /// A multiple of [`TURN`].
    pub(super) steps: usize,
    pub(super) upcoming: Upcoming,
}

/// See `Place::padded`. The last lane may start a search late, and run a search too long.
pub(super) fn padded(len: usize) -> usize {
    let search = (len / LANES / 2).min(LONGEST_SEARCH);
    (len + 2 * search)
        .max(3 * LANES * TURN)
        .next_multiple_of(CHUNK)
        + CHUNK
}

/// A walk that has changed its state in this many strides is not likely to meet the lane soon.
const PATIENCE: usize = 8;
/// If this much of the stretch is then left, all the lanes run over it again.
const LEAST_RERUN: usize = 256;

/// What a kernel gives [`run`].
pub(super) trait Stepper {
    /// A bit for each line feed.
    fn line_feeds(&self, chunk: &Chunk) -> u64;

    /// Runs the lanes. Where two reach one byte, the state of the earlier lane must remain.
    fn advance(&self, lanes: Lanes<'_>);
}

/// See `Kernel::run`.
#[inline]
pub(super) fn run(stepper: &dyn Stepper, run: Run<'_>) -> usize {
    let (range, entry) = (0..run.len, run.entry);
    let mut runner = Runner {
        stepper,
        run,
        walked: 0,
    };
    runner.cover(range, entry, true);
    runner.walked
}

struct Runner<'a, 'r> {
    stepper: &'a dyn Stepper,
    run: Run<'r>,
    walked: usize,
}

impl Runner<'_, '_> {
    /// Finds the states in `range`, given the one `before` it. Returns where the right states end,
    /// which may be further on.
    fn cover(&mut self, range: Range<usize>, before: u8, may_rerun: bool) -> usize {
        let run = &mut self.run;
        let lane_len = (range.len() / LANES).max(2 * TURN);
        let mut starts = [range.start; LANES];
        let mut guesses = [run.lessons.between; LANES];
        let mut steps = 0;
        // The last start of each sort, whose true state is the guess for the next block.
        let (mut in_code, mut in_prose) = (None, None);
        guesses[0] = before;
        for lane in 1..LANES {
            let from = range.start + lane * lane_len;
            let text = run.text.get(from..).unwrap_or_default();
            let start = likely_start(self.stepper, text, (lane_len / 2).min(LONGEST_SEARCH));
            let (Start::Code(offset) | Start::Prose(offset)) = start;
            starts[lane] = from + offset;
            if let Start::Prose(_) = start {
                guesses[lane] = run.lessons.inside.unwrap_or(run.lessons.between);
                in_prose = Some(starts[lane]);
            } else {
                in_code = Some(starts[lane]);
            }
            steps = steps.max(starts[lane] - starts[lane - 1]);
        }
        let steps = steps
            .max(range.end.saturating_sub(starts[LANES - 1]))
            .next_multiple_of(TURN);
        self.stepper.advance(Lanes {
            next: run.next,
            columns: run.columns,
            states: run.states,
            starts,
            guesses,
            steps,
            upcoming: run.upcoming,
        });

        // A lane may have run on into the next one's stretch, so its states end at a seam there.
        let mut right_until = starts[0] + steps;
        for start in &starts[1..] {
            let seam = start + steps;
            if right_until < seam {
                right_until = self.mend(right_until, seam, may_rerun).max(seam);
            }
        }
        if let Some(start) = in_prose {
            self.run.lessons.inside = Some(self.run.states[start - 1]);
        }
        // With several modes, the lanes should guess the one that the text is mostly in.
        if let Some(start) = in_code.filter(|_| !self.run.table.validity.is_empty()) {
            let is_between_tokens = self.run.states[start..][..STRIDE]
                .iter()
                .any(|it| it & MARK != 0);
            if is_between_tokens {
                self.run.lessons.between = self.run.states[start - 1];
            }
        }
        right_until
    }

    /// Corrects the states from `at` until they are right by themselves, or up to `seam`. Returns
    /// where it stopped.
    fn mend(&mut self, mut at: usize, seam: usize, may_rerun: bool) -> usize {
        let (end, mut changes) = (seam.min(self.run.len), 0);
        while at < end {
            let (next, columns) = (self.run.next, &self.run.columns[LEAD + at..]);
            let (state, states) = (self.run.states[at - 1], &mut self.run.states[at..]);
            if next[usize::from(columns[0])][usize::from(state)] == states[0] {
                break;
            }
            if may_rerun && changes >= PATIENCE && end - at >= LEAST_RERUN {
                self.walked += (end - at) / LANES;
                return self.cover(at..end, state, false);
            }
            let stayed = walk(
                next,
                state,
                &columns.as_chunks().0[0],
                &mut states.as_chunks_mut().0[0],
            );
            changes += usize::from(!stayed);
            (at, self.walked) = (at + STRIDE, self.walked + cost(stayed));
        }
        at
    }
}

/// Where in its stretch a lane starts.
#[derive(Clone, Copy)]
enum Start {
    /// Probably between tokens.
    Code(usize),
    /// At a line that is probably in the same kind of token as the last such line was.
    Prose(usize),
}

/// The place, up to `reach`, at which `text` is least likely to be in a comment or a string.
///
/// Lines of prose seldom end as lines of code and data do, with a bracket or a semicolon.
fn likely_start(stepper: &dyn Stepper, text: &[u8], reach: usize) -> Start {
    let ends_code = |byte: &u8| matches!(byte, b')' | b';' | b'[' | b']' | b'{' | b'}');
    let mut first_line = None;
    let chunks = text.as_chunks().0.iter().take(reach.div_ceil(CHUNK));
    for (index, chunk) in chunks.enumerate() {
        let mut bits = stepper.line_feeds(chunk);
        while let at = index * CHUNK + bits.trailing_zeros() as usize
            && bits != 0
            && at < reach
        {
            let line = text[..at].strip_suffix(b"\r").unwrap_or(&text[..at]);
            if line.last().is_some_and(ends_code) {
                return Start::Code(at + 1);
            }
            first_line = first_line.or(Some(at + 1));
            bits &= bits - 1;
        }
    }
    first_line.map(Start::Prose).unwrap_or_else(|| {
        let mark = text.iter().take(reach).position(ends_code);
        Start::Code(mark.map_or(0, |at| at + 1))
    })
}

impl Lanes<'_> {
    /// Panics unless every step stays inside the slices, so that a kernel need check no index.
    #[inline(always)]
    pub(super) fn check(&self) {
        let last_start = self.starts.iter().fold(0, |last, &start| start.max(last));
        let end = last_start.saturating_add(self.steps);
        let columns = &self.columns[LEAD..][..end];
        let last_column = || columns.iter().fold(0, |last, &column| column.max(last));
        assert!(end <= self.states.len());
        assert!(self.next.len() > u8::MAX.into() || self.next.len() > last_column().into());
    }
}
