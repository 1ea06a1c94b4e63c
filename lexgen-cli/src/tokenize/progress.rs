//! A line on the terminal that shows how far long work has got.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use crate::input::Input;

/// Quick work shows nothing.
const FIRST_SHOWN_AFTER: Duration = Duration::from_secs(1);
const REDRAWN_AFTER: Duration = Duration::from_millis(200);

pub(super) struct Progress {
    /// `None` if nothing is ever to be shown.
    next_draw: Option<Instant>,
    started: Instant,
    total: Option<u64>,
    /// The length of the line that is on the screen.
    drawn: usize,
    tokens_share_the_screen: bool,
}

impl Progress {
    pub(super) fn new(input: &Input) -> Self {
        let (total, is_typed) = match input {
            Input::File(path) => (path.metadata().ok().map(|file| file.len()), false),
            Input::Stdin => (None, io::stdin().is_terminal()),
        };
        let started = Instant::now();
        let is_shown = io::stderr().is_terminal() && !is_typed;
        Self {
            next_draw: is_shown.then(|| started + FIRST_SHOWN_AFTER),
            started,
            total,
            drawn: 0,
            tokens_share_the_screen: io::stdout().is_terminal(),
        }
    }

    pub(super) fn show(&mut self, bytes: u64) {
        let now = Instant::now();
        if self.next_draw.is_some_and(|due| now >= due) {
            self.next_draw = Some(now + REDRAWN_AFTER);
            let line = describe(bytes, self.total, now - self.started);
            self.drawn = self.drawn.max(line.len());
            draw(&format!("\r{line:0$}", self.drawn));
        }
    }

    /// Must come before each token.
    #[inline]
    pub(super) fn make_way(&mut self) {
        if self.tokens_share_the_screen {
            self.hide();
        }
    }

    pub(super) fn hide(&mut self) {
        if self.drawn > 0 {
            draw(&format!("\r{:1$}\r", "", std::mem::take(&mut self.drawn)));
        }
    }
}

fn draw(text: &str) {
    // The work goes on even if its progress cannot be shown.
    let _ = io::stderr().write_all(text.as_bytes());
}

fn describe(bytes: u64, total: Option<u64>, elapsed: Duration) -> String {
    let megabytes = bytes as f64 / 1e6;
    let speed = megabytes / elapsed.as_secs_f64();
    // A pipe or a device has no length, and a file may grow.
    let share = match total.filter(|&total| total > 0 && total >= bytes) {
        Some(total) => format!(
            " of {:.1} MB ({}%)",
            total as f64 / 1e6,
            bytes * 100 / total
        ),
        None => String::new(),
    };
    format!("read {megabytes:.1} MB{share} at {speed:.1} MB/s")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shows_a_share_only_of_a_known_length() {
        let after_2s = |total| describe(5_000_000, total, Duration::from_secs(2));
        assert_eq!(
            after_2s(Some(20_000_000)),
            "read 5.0 MB of 20.0 MB (25%) at 2.5 MB/s"
        );
        assert_eq!(after_2s(Some(0)), "read 5.0 MB at 2.5 MB/s");
        assert_eq!(after_2s(None), "read 5.0 MB at 2.5 MB/s");
    }
}
