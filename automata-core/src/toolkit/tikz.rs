//! State diagrams for LaTeX, drawn with TikZ's `automata` library.

use std::collections::HashSet;

use super::placement::{self, Hand, Point, Route, Side, Style};
use super::{Diagram, DiagramNode, Error};

/// TeX's largest length is 575 cm, and TikZ needs some room to work out an arc.
const MAX_CENTIMETRES: f64 = 400.0;
/// TikZ's `bend` overflows on an arrow of 36 cm, so a long one gets control points.
const MAX_BEND_CENTIMETRES: f64 = 30.0;
/// A picture is held whole in TeX's main memory.
const MAX_EDGES: usize = 2000;
/// A longer name gets a rounded box, since a circle around it would be huge.
const MAX_IN_CIRCLE: usize = 4;

/// pdfLaTeX stops at a character that it has no glyph for, so these show their numbers unless the
/// document has defined the command to show its second argument.
const UNICODE_COMMAND: &str = r"\unicodesymbol";

impl Diagram {
    /// The diagram as a `tikzpicture`, for a document that has `\usetikzlibrary{automata}`.
    ///
    /// Labels are escaped so that any text compiles, and a name such as `q0` gets a subscript.
    pub fn to_tikz(&self) -> Result<String, Error> {
        if self.edges.len() > MAX_EDGES {
            return Err(Error::TooLargeForTex);
        }
        let mut printed = self.clone();
        let labels = printed.nodes.iter_mut().map(|node| &mut node.label);
        for label in labels.chain(printed.edges.iter_mut().map(|edge| &mut edge.label)) {
            *label = as_printed(label);
        }
        let placement = placement::place(&printed, Style::Tikz);
        let size = placement.greatest - placement.least;
        if size.x.max(size.y) > MAX_CENTIMETRES {
            return Err(Error::TooLargeForTex);
        }
        let ids = self.node_ids();
        let mut body = String::new();
        for ((node, id), center) in self.nodes.iter().zip(&ids).zip(&placement.centers) {
            let place = coordinates(*center);
            let (style, name) = (node_style(node), state_name(&node.label));
            body += &format!("  \\node[{style}] ({id}) at {place} {{{name}}};\n");
        }
        for (edge, route) in self.edges.iter().zip(&placement.routes) {
            let (from, to, label) = (&ids[edge.from], &ids[edge.to], escape(&edge.label));
            body += &format!(
                "  \\path ({from}) {} {{{label}}} ({to});\n",
                edge_style(
                    *route,
                    placement.centers[edge.from],
                    placement.centers[edge.to]
                )
            );
        }
        if body.contains(UNICODE_COMMAND) {
            body.insert_str(
                0,
                &format!("  \\providecommand{{{UNICODE_COMMAND}}}[2]{{\\texttt{{U+#1}}}}\n"),
            );
        }
        Ok(format!(
            "% The preamble needs \\usepackage{{tikz}} and \\usetikzlibrary{{automata}}.\n\
             \\begin{{tikzpicture}}[->, >=stealth, shorten >=1pt, auto, semithick, initial text={{}}]\n\
             {body}\\end{{tikzpicture}}\n"
        ))
    }

    /// The states' own names where TikZ can take them all, as they are easier to edit.
    fn node_ids(&self) -> Vec<String> {
        let mut seen = HashSet::new();
        let labels = self.nodes.iter().map(|node| &node.label);
        let is_plain =
            |label: &str| !label.is_empty() && label.bytes().all(|it| it.is_ascii_alphanumeric());
        if labels
            .clone()
            .all(|label| is_plain(label) && seen.insert(label))
        {
            labels.cloned().collect()
        } else {
            (0..self.nodes.len()).map(|it| format!("s{it}")).collect()
        }
    }
}

fn node_style(node: &DiagramNode) -> String {
    let mut style = "state".to_owned();
    if let Some(entry) = &node.entry {
        style += ", initial";
        if !entry.is_empty() {
            style += &format!(", initial text={{{}}}", escape(entry));
        }
    }
    if node.is_accepting {
        style += ", accepting";
    }
    if as_printed(&node.label).chars().count() > MAX_IN_CIRCLE {
        style += ", rectangle, rounded corners=4mm";
    }
    style
}

fn edge_style(route: Route, from: Point, to: Point) -> String {
    match route {
        Route::Loop(Side::Above) => "edge[loop above] node".to_owned(),
        Route::Loop(Side::Below) => "edge[loop below] node".to_owned(),
        Route::Loop(Side::Right) => "edge[loop right] node".to_owned(),
        Route::Arc {
            bend,
            control,
            label,
        } => {
            let swap = if label == Hand::Right { "[swap]" } else { "" };
            match bend {
                0 => format!("edge node{swap}"),
                _ if (to - from).length() > MAX_BEND_CENTIMETRES => {
                    // These make a cubic curve the same as the parabola.
                    let [first, second] =
                        [from, to].map(|end| coordinates(end + (control - end) * (2.0 / 3.0)));
                    format!("edge[controls={{{first} and {second}}}] node{swap}")
                }
                1.. => format!("edge[bend left={bend}] node{swap}"),
                _ => format!("edge[bend right={}] node{swap}", -bend),
            }
        }
    }
}

/// TikZ's y grows upward.
fn coordinates(point: Point) -> String {
    // Subtracting from zero, unlike negating, never gives `-0.00`.
    format!("({:.2}, {:.2})", point.x, 0.0 - point.y)
}

fn state_name(name: &str) -> String {
    match name.as_bytes() {
        [letter, digits @ ..]
            if letter.is_ascii_alphabetic()
                && !digits.is_empty()
                && digits.iter().all(u8::is_ascii_digit) =>
        {
            format!("${}_{{{}}}$", &name[..1], &name[1..])
        }
        _ => escape(name),
    }
}

/// Text that compiles in any font encoding and under any of babel's languages.
fn escape(text: &str) -> String {
    let mut latex = String::new();
    for character in text.chars() {
        match character {
            '{' | '}' | '#' | '%' | '&' => latex.extend(['\\', character]),
            // Two hyphens side by side would make a dash.
            '-' if latex.ends_with('-') => latex += r"\,-",
            '\'' => latex += "$'$",
            'a'..='z' | 'A'..='Z' | '0'..='9' => latex.push(character),
            ' ' | '-' | ',' | '.' | '(' | ')' | '[' | ']' | '+' | '*' | '/' | '=' | '@' => {
                latex.push(character)
            }
            // Only the typewriter font has all of ASCII in its place.
            '!'..='~' => latex += &format!("\\texttt{{\\symbol{{{}}}}}", u32::from(character)),
            _ if is_latin_letter(character) => latex.push(character),
            _ => match math_command(character) {
                Some(command) => latex += &format!("$\\{command}$"),
                None => {
                    let glyph = if character.is_control() {
                        ' '
                    } else {
                        character
                    };
                    latex += &format!(
                        "{UNICODE_COMMAND}{{{:04X}}}{{{glyph}}}",
                        u32::from(character)
                    );
                }
            },
        }
    }
    latex
}

/// The text that the reader will see, for its width.
fn as_printed(text: &str) -> String {
    let printed = |it: char| {
        if it.is_ascii() || is_latin_letter(it) || math_command(it).is_some() {
            it.to_string()
        } else {
            format!("U+{:04X}", u32::from(it))
        }
    };
    text.chars().map(printed).collect()
}

/// Whether it is one of the accented letters that LaTeX's default fonts can make.
fn is_latin_letter(character: char) -> bool {
    matches!(character, 'À'..='ÿ') && !"ÐÞðþ×÷".contains(character)
}

fn math_command(character: char) -> Option<&'static str> {
    const COMMANDS: &str = "α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta \
        θ theta ι iota κ kappa λ lambda μ mu ν nu ξ xi π pi ρ rho σ sigma τ tau υ upsilon \
        φ varphi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Φ Phi \
        Ψ Psi Ω Omega ∅ emptyset ∪ cup ∩ cap · cdot × times ÷ div → rightarrow ← leftarrow \
        ¬ neg ∧ wedge ∨ vee ⊥ bot ⊤ top ≤ leq ≥ geq ≠ neq … ldots";
    let (_, rest) = COMMANDS
        .split_once(character)
        .filter(|_| !character.is_ascii())?;
    rest.split_whitespace().next()
}
