//! Points, shapes and the sizes of text, in pixels.

use std::fmt;

use unicode_width::UnicodeWidthStr;

pub(super) const FONT_SIZE: f64 = 13.0;
pub(super) const LINE_HEIGHT: f64 = 16.0;
/// Monospace fonts agree on this, so the layout needs no font.
const CHARACTER_WIDTH: f64 = FONT_SIZE * 0.61;
/// A longer label is cut short, and its tooltip has the whole of it.
const MAX_LABEL: usize = 40;

pub(super) fn shortened(label: &str) -> String {
    if label.chars().count() <= MAX_LABEL {
        return label.to_owned();
    }
    label.chars().take(MAX_LABEL - 1).chain(['…']).collect()
}

pub(super) fn text_width(label: &str) -> f64 {
    shortened(label).width() as f64 * CHARACTER_WIDTH
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point {
    pub(super) x: f64,
    pub(super) y: f64,
}

impl Point {
    pub(super) fn moved(self, x: f64, y: f64) -> Self {
        Self {
            x: self.x + x,
            y: self.y + y,
        }
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1} {:.1}", self.x, self.y)
    }
}

/// A circle, stretched sideways to fit its label.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pill {
    pub(super) center: Point,
    pub(super) width: f64,
    pub(super) height: f64,
}

impl Pill {
    pub(super) fn around(label: &str, height: f64) -> Self {
        let width = (text_width(label) + height / 2.0 + 2.0).max(height);
        Self {
            center: Point::default(),
            width,
            height,
        }
    }

    /// Where an edge to `other` leaves the left or right end, and its direction there.
    pub(super) fn port(self, other: Point) -> (Point, Point) {
        // Any steeper, and an edge would run into the states above and below.
        const STEEPEST: f64 = 0.9;
        let radius = self.height / 2.0;
        let side = (other.x - self.center.x).signum();
        let end = self.center.moved(side * (self.width / 2.0 - radius), 0.0);
        let angle = (other.y - end.y).atan2((other.x - end.x).abs());
        let (sin, cos) = (angle * 1.3).clamp(-STEEPEST, STEEPEST).sin_cos();
        (
            end.moved(side * cos * radius, sin * radius),
            Point {
                x: side * cos,
                y: sin,
            },
        )
    }
}
