//! Writes a JFLAP file.

use std::collections::HashMap;

use super::labels;
use crate::toolkit::placement::{self, Point, Route, Style};
use crate::toolkit::{Automaton, Error};

/// JFLAP's states have a radius of 20 pixels.
const PIXELS_PER_CENTIMETRE: f64 = 56.0;
const MARGIN: f64 = 70.0;

impl Automaton {
    /// The automaton as a JFLAP file, with its states laid out from left to right.
    ///
    /// Each symbol gets a transition of its own, so a set may have at most 256. The format has no
    /// place for Σ.
    pub fn to_jflap(&self) -> Result<String, Error> {
        self.check_listable()?;
        let diagram = self.to_diagram();
        let placement = placement::place(&diagram, Style::Jflap);
        let pixels = |point: Point| {
            let offsets = [point.x - placement.least.x, point.y - placement.least.y];
            offsets.map(|it| (it * PIXELS_PER_CENTIMETRE + MARGIN).round() as i64)
        };
        let mut xml = String::from(
            "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n\
             <structure>\n\t<type>fa</type>\n\t<automaton>\n",
        );
        for (state, &center) in self.states().zip(&placement.centers) {
            let (name, [x, y]) = (text(self.name(state))?, pixels(center));
            xml += &format!("\t\t<state id=\"{}\" name=\"{name}\">\n", state.0);
            xml += &format!("\t\t\t<x>{x}.0</x>\n\t\t\t<y>{y}.0</y>\n");
            if state == self.start() {
                xml += "\t\t\t<initial/>\n";
            }
            if self.is_accepting(state) {
                xml += "\t\t\t<final/>\n";
            }
            xml += "\t\t</state>\n";
        }

        // JFLAP draws a transition as a parabola, which its control point pulls aside.
        let mut controls = HashMap::new();
        for (edge, route) in diagram.edges.iter().zip(&placement.routes) {
            if let Route::Arc { bend, control, .. } = *route
                && bend != 0
            {
                let [x, y] = pixels(control);
                let elements =
                    format!("\t\t\t<controlx>{x}</controlx>\n\t\t\t<controly>{y}</controly>\n");
                controls.insert((edge.from, edge.to), elements);
            }
        }
        for state in self.states() {
            for transition in self.transitions(state) {
                let (from, to) = (state.index(), transition.target.index());
                let control = controls.get(&(from, to)).map_or("", String::as_str);
                let reads = match &transition.symbols {
                    None => vec!["<read/>".to_owned()],
                    Some(symbols) => symbols
                        .chars()
                        .map(|it| Ok(format!("<read>{}</read>", text(&labels::write(it))?)))
                        .collect::<Result<_, Error>>()?,
                };
                for read in reads {
                    xml += &format!(
                        "\t\t<transition>\n\t\t\t<from>{from}</from>\n\t\t\t<to>{to}</to>\n\
                         {control}\t\t\t{read}\n\t\t</transition>\n"
                    );
                }
            }
        }
        Ok(xml + "\t</automaton>\n</structure>\n")
    }
}

/// Text for an element or an attribute. A parser would change a tab or a line end that stood bare.
fn text(plain: &str) -> Result<String, Error> {
    let mut xml = String::new();
    for character in plain.chars() {
        match character {
            '<' => xml += "&lt;",
            '>' => xml += "&gt;",
            '&' => xml += "&amp;",
            '\'' => xml += "&apos;",
            '"' => xml += "&quot;",
            '\t' | '\n' | '\r' | '\u{85}' | '\u{2028}' => {
                xml += &format!("&#{};", u32::from(character))
            }
            ..' ' | '\u{FFFE}' | '\u{FFFF}' => return Err(Error::NotXml(character)),
            _ => xml.push(character),
        }
    }
    Ok(xml)
}
