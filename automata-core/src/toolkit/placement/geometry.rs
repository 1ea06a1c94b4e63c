//! Points, boxes, and estimates of the size of text.

use std::ops::{Add, Mul, Sub};

use unicode_width::UnicodeWidthStr;

/// The radius of a state with a short name.
pub(super) const RADIUS: f64 = 0.45;
/// The width of an average character of ten points.
const CHARACTER_WIDTH: f64 = 0.18;

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::toolkit) struct Point {
    pub(in crate::toolkit) x: f64,
    pub(in crate::toolkit) y: f64,
}

impl Point {
    pub(super) const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub(in crate::toolkit) fn length(self) -> f64 {
        self.x.hypot(self.y)
    }

    /// A quarter turn to the left, as it looks on the page.
    pub(super) fn left(self) -> Self {
        Self::new(self.y, -self.x)
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// An upright box.
#[derive(Clone, Copy, Debug)]
pub(super) struct Area {
    pub(super) center: Point,
    /// Half of its width and half of its height.
    pub(super) reach: Point,
}

impl Area {
    pub(super) fn around(points: impl Iterator<Item = Point>) -> Self {
        let (least, greatest) = bounds(points);
        Self {
            center: (least + greatest) * 0.5,
            reach: (greatest - least) * 0.5,
        }
    }

    pub(super) fn contains(self, point: Point, margin: f64) -> bool {
        (point.x - self.center.x).abs() < self.reach.x + margin
            && (point.y - self.center.y).abs() < self.reach.y + margin
    }

    pub(super) fn overlaps(self, other: Self) -> bool {
        let reach = self.reach + other.reach;
        Self { reach, ..self }.contains(other.center, 0.0)
    }
}

pub(super) fn label_reach(label: &str) -> Point {
    Point::new(label.width() as f64 * CHARACTER_WIDTH / 2.0 + 0.08, 0.2)
}

pub(super) fn state_reach(label: &str) -> Point {
    Point::new((label_reach(label).x + 0.05).max(RADIUS), RADIUS)
}

/// The least and the greatest corner of a box around the points.
pub(super) fn bounds(mut points: impl Iterator<Item = Point>) -> (Point, Point) {
    let first = points.next().unwrap_or_default();
    points.fold((first, first), |(least, greatest), Point { x, y }| {
        (
            Point::new(least.x.min(x), least.y.min(y)),
            Point::new(greatest.x.max(x), greatest.y.max(y)),
        )
    })
}

/// Whether two straight lines cross between their ends.
pub(super) fn cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    let is_left = |from: Point, to: Point, point: Point| {
        (to.x - from.x) * (point.y - from.y) < (to.y - from.y) * (point.x - from.x)
    };
    is_left(a, b, c) != is_left(a, b, d) && is_left(c, d, a) != is_left(c, d, b)
}
