//! Writes a laid-out diagram as SVG.

use automata_core::toolkit::{Diagram, DiagramEdge, DiagramNode};

use super::curves::{self, Curve};
use super::geometry::{FONT_SIZE, Pill, Point, shortened, text_width};
use super::layout::{ENTRY_LENGTH, LOOP_HEIGHT, Layout, Route};

const ARROW: &str = r##"<marker id="arrow" viewBox="0 0 10 10" refX="10" refY="5" markerWidth="8" markerHeight="8" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 1L10 5L0 9z" fill="#64748b"/></marker>"##;

/// The attributes that give each kind of shape its look.
pub(super) struct Paint {
    line: &'static str,
    rejecting: &'static str,
    accepting: &'static str,
    copy: &'static str,
}

impl Paint {
    /// Attributes rather than a style sheet, as every viewer reads them.
    pub(super) const COLOURS: Self = Self {
        line: r##"fill="none" stroke="#64748b" stroke-width="1.2" marker-end="url(#arrow)""##,
        rejecting: r##"fill="#f8fafc" stroke="#334155" stroke-width="1.2""##,
        accepting: r##"fill="#e0f2fe" stroke="#0369a1" stroke-width="1.2""##,
        copy: r##"fill="#fff" stroke="#94a3b8" stroke-dasharray="3 2""##,
    };
    pub(super) const NONE: Self = Self {
        line: "",
        rejecting: "",
        accepting: "",
        copy: "",
    };
}

pub(super) fn write(diagram: &Diagram, layout: &Layout, paint: &Paint) -> String {
    let Point {
        x: width,
        y: height,
    } = layout.size;
    let mut svg = format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" viewBox="0 0 {width:.0} {height:.0}" font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="{FONT_SIZE}" text-anchor="middle" fill="#0f172a">
<defs>{ARROW}</defs>
<rect class="paper" width="100%" height="100%" fill="#fff"/>
"##
    );
    let curves = curves::of(diagram, layout);
    for ((edge, route), curve) in diagram.edges.iter().zip(&layout.routes).zip(curves) {
        let body = match route.as_ref().zip(curve) {
            None => self_loop(edge, layout.states[edge.from], paint),
            Some((route, curve)) => arrow(edge, &curve, route, paint),
        };
        let copy = route.as_ref().and_then(|route| route.copy);
        let copy = copy.map_or(String::new(), |pill| {
            shape(pill, 0.0, paint.copy) + &text(pill.center, &diagram.nodes[edge.to].label)
        });
        svg += &format!(
            "<g data-edge=\"{}-{}\">{body}{copy}</g>\n",
            edge.from, edge.to
        );
    }
    for (index, (node, &pill)) in diagram.nodes.iter().zip(&layout.states).enumerate() {
        svg += &format!(
            "<g data-state=\"{index}\">{}</g>\n",
            state(node, pill, paint)
        );
    }
    svg + "</svg>\n"
}

fn state(node: &DiagramNode, pill: Pill, paint: &Paint) -> String {
    let mut svg = if node.is_accepting {
        shape(pill, 0.0, paint.accepting) + &shape(pill, 3.0, paint.accepting)
    } else {
        shape(pill, 0.0, paint.rejecting)
    };
    svg += &text(pill.center, &node.label);
    if let Some(entry) = &node.entry {
        let tip = pill.center.moved(-pill.width / 2.0, 0.0);
        let tail = tip.moved(4.0 - ENTRY_LENGTH, 0.0);
        svg += &format!("<path d=\"M{tail}L{tip}\" {}/>", paint.line);
        if !entry.is_empty() {
            svg += &text(tail.moved(-4.0 - text_width(entry) / 2.0, 0.0), entry);
        }
    }
    svg
}

fn self_loop(edge: &DiagramEdge, pill: Pill, paint: &Paint) -> String {
    let top = pill.center.moved(0.0, -pill.height / 2.0);
    // The loop's ends come down to where the border curves away from the top.
    let radius = pill.height / 2.0;
    let past_straight = (8.0 - (pill.width / 2.0 - radius)).max(0.0);
    let sink = radius - (radius.powi(2) - past_straight.powi(2)).sqrt();
    let (from, to) = (top.moved(-8.0, sink), top.moved(8.0, sink));
    let rise = -LOOP_HEIGHT * 1.25;
    let (up, down) = (from.moved(-12.0, rise), to.moved(12.0, rise));
    let label = text(top.moved(0.0, -LOOP_HEIGHT - 6.0), &edge.label);
    format!(
        "<path d=\"M{from}C{up} {down} {to}\" {}/>{label}",
        paint.line
    )
}

fn arrow(edge: &DiagramEdge, curve: &Curve, route: &Route, paint: &Paint) -> String {
    let label = text(route.label.moved(0.0, -9.0), &edge.label);
    format!("<path d=\"{curve}\" {}/>{label}", paint.line)
}

fn shape(pill: Pill, inset: f64, paint: &str) -> String {
    let (width, height) = (pill.width - 2.0 * inset, pill.height - 2.0 * inset);
    let Point { x, y } = pill.center.moved(-width / 2.0, -height / 2.0);
    let radius = height / 2.0;
    format!(
        r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height}" rx="{radius}" {paint}/>"#
    )
}

fn text(center: Point, label: &str) -> String {
    let shown = shortened(label);
    let title = if shown == label {
        String::new()
    } else {
        format!("<title>{}</title>", escape(label))
    };
    let Point { x, y } = center.moved(0.0, FONT_SIZE * 0.35);
    format!(
        r#"<text x="{x:.1}" y="{y:.1}">{title}{}</text>"#,
        escape(&shown)
    )
}

/// Text for HTML or SVG, in an element or in a quoted attribute.
pub(crate) fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
