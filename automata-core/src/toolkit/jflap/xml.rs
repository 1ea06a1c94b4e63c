//! Parses XML with `roxmltree`, and gives errors that name a line.

use roxmltree::{Document, Node};

use crate::toolkit::Error;
use crate::toolkit::notes::shortened;
use crate::toolkit::text::with_plain_line_ends;

#[derive(Clone, Copy)]
pub(super) struct Element<'a>(Node<'a, 'a>);

impl<'a> Element<'a> {
    pub(super) fn root_of(document: &'a Document<'a>) -> Self {
        Self(document.root_element())
    }

    pub(super) fn name(self) -> &'a str {
        self.0.tag_name().name()
    }

    pub(super) fn attribute(self, name: &str) -> Option<&'a str> {
        self.0.attribute(name)
    }

    pub(super) fn text(self) -> String {
        let parts = self.0.children().filter(Node::is_text);
        parts.filter_map(|part| part.text()).collect()
    }

    pub(super) fn children(self, name: &str) -> impl Iterator<Item = Self> {
        self.0
            .children()
            .map(Self)
            .filter(move |it| it.name() == name)
    }

    /// The child of this name, of which there may not be two.
    pub(super) fn child(self, name: &str) -> Result<Option<Self>, Error> {
        if let Some(second) = self.children(name).nth(1) {
            return Err(second.error(&format!("this <{}> has a second <{name}>", self.name())));
        }
        Ok(self.children(name).next())
    }

    pub(super) fn required_child(self, name: &str) -> Result<Self, Error> {
        let missing = || self.error(&format!("this <{}> has no <{name}>", self.name()));
        self.child(name)?.ok_or_else(missing)
    }

    /// Where its start tag stands. This takes a pass over the text before it.
    pub(super) fn line(self) -> usize {
        self.0.document().text_pos_at(self.0.range().start).row as usize
    }

    pub(super) fn error(self, cause: &str) -> Error {
        error(self.line(), cause)
    }
}

/// The text with an `x` for each character inside its comments and its declaration.
///
/// XML forbids `--` in a comment and anything before the declaration, but a file that was edited by
/// hand may have both. Every line and column stays in its place.
pub(super) fn mask_remarks(text: &str) -> String {
    const CDATA: &str = "<![CDATA[";
    const SECTIONS: [(&str, &str); 3] = [("<!--", "-->"), ("<?", "?>"), (CDATA, "]]>")];
    let text = with_plain_line_ends(text);
    let mut xml = String::with_capacity(text.len());
    let mut rest = text.as_str();
    while let Some(start) = rest.find('<') {
        let section = SECTIONS.iter().find(|it| rest[start..].starts_with(it.0));
        let Some(&(open, close)) = section else {
            xml += &rest[..=start];
            rest = &rest[start + 1..];
            continue;
        };
        let (before, inside) = rest.split_at(start + open.len());
        let Some(end) = inside.find(close) else { break };
        let mask = |it: char| if it == '\n' || open == CDATA { it } else { 'x' };
        xml += before;
        xml.extend(inside[..end].chars().map(mask));
        rest = &inside[end..];
    }
    xml + rest
}

pub(super) fn parse(xml: &str) -> Result<Document<'_>, Error> {
    use roxmltree::Error::{DtdDetected, UnclosedRootNode, UnexpectedEndOfStream};
    let line_at = |offset: usize| xml[..offset].matches('\n').count() + 1;
    Document::parse(xml).map_err(|cause| match cause {
        // The library has no position for these.
        DtdDetected => error(
            line_at(xml.find("<!DOCTYPE").unwrap_or(0)),
            "a JFLAP file has no <!DOCTYPE>, and the entities of one are not read",
        ),
        UnclosedRootNode | UnexpectedEndOfStream => error(
            line_at(xml.trim_end().len()),
            "the XML is broken: an element is never closed; the file may be cut short",
        ),
        _ => error(
            cause.pos().row as usize,
            &format!("the XML is broken: {cause}"),
        ),
    })
}

fn error(line: usize, cause: &str) -> Error {
    /// A cause may quote the file, and a name there may be of any length.
    const MAX_CAUSE: usize = 200;
    Error::Text {
        line: Some(line),
        cause: shortened(cause, MAX_CAUSE),
    }
}
