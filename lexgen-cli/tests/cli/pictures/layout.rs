//! The geometry of the SVG pictures, read back from their text.

use lexgen_oracle::Dice;
use serde_json::Value;

use super::graph;
use crate::support::{Folder, lexgen};

const JAVASCRIPT: &str = include_str!("../../../../examples/javascript/src/lib.rs");

/// A state, or the copy of one.
#[derive(Debug)]
struct Pill {
    x: f64,
    y: f64,
    width: f64,
    height: f64,
}

impl Pill {
    /// The first in a line of the SVG.
    fn parse(line: &str) -> Option<Self> {
        let (_, rect) = line.split_once("<rect x")?;
        let mut values = rect.split('"').skip(1).step_by(2);
        let mut next = || values.next()?.parse().ok();
        Some(Self {
            x: next()?,
            y: next()?,
            width: next()?,
            height: next()?,
        })
    }

    /// Whether the point is inside, and not just on the border.
    fn covers(&self, [x, y]: [f64; 2]) -> bool {
        let radius = self.height / 2.0;
        let straight = self.width / 2.0 - radius;
        let across = ((x - self.x - self.width / 2.0).abs() - straight).max(0.0);
        across.hypot(y - self.y - radius) < radius - 1.0
    }

    fn overlaps(&self, other: &Self) -> bool {
        let meets = |a: f64, a_len: f64, b: f64, b_len: f64| a < b + b_len && b < a + a_len;
        meets(self.x, self.width, other.x, other.width)
            && meets(self.y, self.height, other.y, other.height)
    }
}

/// Points along the path in a line of the SVG, a few pixels apart.
fn points(line: &str) -> Vec<[f64; 2]> {
    let path = line.split_once("<path d=\"M").unwrap().1;
    let mut points = Vec::new();
    for command in path.split('"').next().unwrap().split(['C', 'L']) {
        let numbers = Vec::from_iter(command.split(' ').map(|it| it.parse::<f64>().unwrap()));
        let mut controls = Vec::from_iter(points.last().copied());
        controls.extend(numbers.chunks(2).map(|it| [it[0], it[1]]));
        let (from, to) = (controls[0], controls[controls.len() - 1]);
        let steps = ((to[0] - from[0]).hypot(to[1] - from[1]) / 6.0)
            .ceil()
            .max(1.0);
        points.extend((1..=steps as u32).map(|it| bezier(&controls, f64::from(it) / steps)));
    }
    points
}

/// By De Casteljau's algorithm.
fn bezier(controls: &[[f64; 2]], t: f64) -> [f64; 2] {
    if let [only] = controls {
        return *only;
    }
    let (from, to) = (
        bezier(&controls[..controls.len() - 1], t),
        bezier(&controls[1..], t),
    );
    [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * t)
}

#[track_caller]
fn assert_nothing_is_hidden(svg: &str) {
    let pills = Vec::from_iter(svg.lines().filter_map(Pill::parse));
    assert!(!pills.is_empty());
    for (index, pill) in pills.iter().enumerate() {
        assert!(
            !pills[..index].iter().any(|it| it.overlaps(pill)),
            "{pill:?} in {svg}"
        );
    }
    for edge in svg.lines().filter(|it| it.starts_with("<g data-edge")) {
        for point in points(edge) {
            let is_near = |it: &&Pill| it.y < point[1] && point[1] < it.y + it.height;
            let cover = pills.iter().filter(is_near).find(|it| it.covers(point));
            assert!(cover.is_none(), "{edge}\npasses behind {cover:?} in {svg}");
        }
    }
}

fn page_views(spec: &str) -> Vec<Value> {
    let page = Folder::new()
        .pipe(&["report", "-", "-o", "-"], spec)
        .success();
    let data = page.split_once("application/json\">").unwrap().1;
    let data: Value = serde_json::from_str(data.split_once('<').unwrap().0).unwrap();
    data["pictures"]["views"].as_array().unwrap().clone()
}

#[test]
fn no_edge_passes_behind_a_state_of_the_javascript_example() {
    assert_nothing_is_hidden(&graph(JAVASCRIPT, &["--fold-keywords", "--format", "svg"]).success());
    for view in page_views(JAVASCRIPT) {
        assert_nothing_is_hidden(view["svg"].as_str().unwrap());
    }
}

#[test]
fn no_edge_passes_behind_a_state_of_a_random_lexer() {
    const PIECES: [&str; 8] = [
        "a", "b", "c+", "[ab]", "(de)+", "[c-f]", "x(y|zz)", "[0-9]+",
    ];
    // Few rules give a picture in layers, and many give a tree. Long names make the columns uneven.
    for seed in 0..24 {
        let dice = &mut Dice::seeded(seed);
        let mut rules = String::new();
        for rule in 0..2 + seed / 3 {
            let pattern = String::from_iter((0..dice.between(1, 3)).map(|_| *dice.pick(&PIECES)));
            let padding = "x".repeat(*dice.pick(&[0, 0, 30]));
            rules += &format!("#[regex({pattern:?}, priority = {rule})] R{rule}{padding},");
        }
        let spec = format!("#[derive(Lex)] enum T {{ {rules} }}");
        assert_nothing_is_hidden(&graph(&spec, &["--format", "svg"]).success());
    }
}

#[test]
fn a_long_chain_is_one_straight_line() {
    let spec = r#"#[derive(Lex)] enum T { #[regex("(a+b){450}")] A }"#;
    for run in [
        lexgen(&["fa", "minimize", "a{900}", "--format", "svg"]),
        graph(spec, &["--format", "svg"]),
    ] {
        let pills = Vec::from_iter(run.success().lines().filter_map(Pill::parse));
        assert_eq!(pills.len(), 901);
        assert!(
            pills
                .windows(2)
                .all(|it| it[0].y == it[1].y && it[0].x + it[0].width < it[1].x)
        );
    }
}

#[test]
fn a_hundred_modes_that_enter_each_other_all_have_pictures() {
    let modes = Vec::from_iter((1..100).map(|it| format!("M{it}"))).join(", ");
    let rule =
        |to| format!(r#"#[token("{to:02}", mode = [Initial, {modes}], push = M{to})] To{to},"#);
    let rules = String::from_iter((1..100).map(rule));
    let spec = format!("#[derive(Lex)] enum T {{ {rules} }}");
    let views = page_views(&spec);
    assert_eq!(views.len(), 199);
    assert!(views.iter().all(|view| view["svg"].is_string()));
}
