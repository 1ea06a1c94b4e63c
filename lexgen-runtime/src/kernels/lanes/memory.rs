//! The automaton in memory: eight lanes, each with one load for a step.
//!
//! One lane would wait for each load before the next, and eight fill that time. A second guess
//! would double the work here. But the lanes are few, so each can look for a place where a token
//! very likely starts. A walk mends what follows a wrong guess, so the result is that of one run
//! from the start.

use super::kernel::{Chunk, Run, WARM_UP};
use super::walk::{STRIDE, agree, walk};
use crate::contract::lane::{LOST, MARK, WIDTH};

/// Enough to hide a load's latency, and few enough for the states to stay in registers.
pub(super) const LANES: usize = 8;

/// Each lane takes this many steps in its turn.
pub(super) const TURN: usize = 4;

/// How far a lane looks for its start.
const LONGEST_SEARCH: usize = 256;

/// Lanes that are ready to run: each takes `steps` steps from its start.
pub(super) struct Lanes<'a> {
    pub(super) next: &'a [[u8; WIDTH]],
    pub(super) columns: &'a [u8],
    pub(super) states: &'a mut [u8],
    pub(super) starts: [usize; LANES],
    /// A multiple of [`TURN`].
    pub(super) steps: usize,
}

/// See `Kernel::run`. `line_feeds` has a bit for each in a chunk, and `advance` runs the lanes.
#[inline(always)]
pub(super) fn run(
    run: Run<'_>,
    line_feeds: impl Fn(&Chunk) -> u64,
    advance: impl Fn(Lanes<'_>),
) -> usize {
    let lane_len = (run.len / LANES).max(2 * TURN);
    let (mut starts, mut steps) = ([0; LANES], 0);
    for lane in 1..LANES {
        let from = lane * lane_len;
        let text = run.text.get(from..).unwrap_or_default();
        starts[lane] = from + likely_start(text, (lane_len / 2).min(LONGEST_SEARCH), &line_feeds);
        steps = steps.max(starts[lane] - starts[lane - 1]);
    }
    let steps = steps
        .max(run.len.saturating_sub(starts[LANES - 1]))
        .next_multiple_of(TURN);
    let (next, columns) = (run.table.next.as_chunks().0, &run.columns[WARM_UP..]);
    // A lane may run on into the next one's stretch. It gets there later, so its states remain.
    advance(Lanes {
        next,
        columns,
        states: run.states,
        starts,
        steps,
    });
    let seams = starts.map(|start| start + steps);
    mend(next, columns, run.states, &seams, run.len)
}

/// The offset, up to `reach`, at which `text` is least likely to be in a comment or a string.
///
/// Lines of prose seldom end as lines of code and data do, with a bracket or a separator.
#[inline(always)]
fn likely_start(text: &[u8], reach: usize, line_feeds: impl Fn(&Chunk) -> u64) -> usize {
    let is_punctuation =
        |byte: &u8| matches!(byte, b'(' | b')' | b',' | b';' | b'[' | b']' | b'{' | b'}');
    let mut first_line = None;
    for (index, chunk) in text.as_chunks().0.iter().enumerate() {
        let mut bits = line_feeds(chunk);
        while bits != 0 {
            let at = index * chunk.len() + bits.trailing_zeros() as usize;
            if at >= reach {
                break;
            }
            let line = &text[..at];
            let line = line.strip_suffix(b"\r").unwrap_or(line);
            if line.last().is_some_and(is_punctuation) {
                return at + 1;
            }
            first_line = first_line.or(Some(at + 1));
            bits &= bits - 1;
        }
        if (index + 1) * chunk.len() >= reach {
            break;
        }
    }
    let after_punctuation = || Some(text.iter().take(reach).position(is_punctuation)? + 1);
    first_line.or_else(after_punctuation).unwrap_or(0)
}

/// Walks from each seam whose sides disagree until the states are right. Returns how far in all.
fn mend(
    next: &[[u8; WIDTH]],
    columns: &[u8],
    states: &mut [u8],
    seams: &[usize],
    len: usize,
) -> usize {
    let (mut at, mut walked) = (0, 0);
    for &seam in seams.iter().filter(|&&seam| seam < len) {
        let column = &next[usize::from(columns[seam])];
        if seam < at || column[usize::from(states[seam - 1] & !MARK)] == states[seam] {
            continue;
        }
        at = seam;
        while at < len
            && let Some(columns) = columns[at..].first_chunk()
            && let (&mut [.., state], rest) = states.split_at_mut(at)
            && let Some(stride) = rest.first_chunk_mut()
        {
            let guessed = stride[STRIDE - 1];
            walk(next, state, columns, stride);
            (at, walked) = (at + STRIDE, walked + STRIDE);
            if agree(guessed, stride[STRIDE - 1]) {
                break;
            }
        }
    }
    walked
}

impl Lanes<'_> {
    /// Runs the lanes with every index checked.
    #[inline]
    pub(super) fn advance_checked(self) {
        let mut lanes = [LOST; LANES];
        for step in (0..self.steps).step_by(TURN) {
            for (state, start) in lanes.iter_mut().zip(self.starts) {
                for at in start + step..start + step + TURN {
                    *state = self.next[usize::from(self.columns[at])][usize::from(*state & !MARK)];
                    self.states[at] = *state;
                }
            }
        }
    }

    /// The same, with the checks made once.
    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline(always)]
    pub(super) fn advance(self) {
        let Self {
            next,
            columns,
            states,
            starts,
            steps,
        } = self;
        let end = starts.iter().fold(0, |end, start| end.max(start + steps));
        let last_column = columns[..end].iter().fold(0, |last, &it| last.max(it));
        assert!(end <= states.len() && usize::from(last_column) < next.len());

        let (next, mut lanes) = (next.as_flattened(), [usize::from(LOST); LANES]);
        // Otherwise the starts compete with the states for the registers.
        let starts = core::hint::black_box(&starts);
        for turn in 0..steps / TURN {
            for lane in 0..LANES {
                let at = starts[lane] + turn * TURN;
                for at in at..at + TURN {
                    // SAFETY: `at` is below `end`, which is within both slices. Each column up to
                    // there is one of `next`, and the state is less than a column's length.
                    unsafe {
                        let column = usize::from(*columns.get_unchecked(at));
                        let state = *next.get_unchecked(column * WIDTH + lanes[lane] % WIDTH);
                        *states.get_unchecked_mut(at) = state;
                        lanes[lane] = usize::from(state);
                    }
                }
            }
        }
    }
}
