//! Reads XML into a shallow tree of elements, and refuses what a JFLAP file never has.

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::toolkit::Error;
use crate::toolkit::names::printable;

/// JFLAP's own elements nest four deep.
const MAX_DEPTH: usize = 16;

#[derive(Debug, Default)]
pub(super) struct Element {
    pub(super) name: String,
    /// Where its start tag stands, counted from 1.
    pub(super) line: usize,
    attributes: Vec<(String, String)>,
    pub(super) text: String,
    pub(super) children: Vec<Element>,
}

impl Element {
    pub(super) fn attribute(&self, name: &str) -> Option<&str> {
        let found = self.attributes.iter().find(|(key, _)| key == name);
        found.map(|(_, value)| value.as_str())
    }

    /// The child of this name, of which there may not be two.
    pub(super) fn child(&self, name: &str) -> Result<Option<&Self>, Error> {
        let mut found = self.children.iter().filter(|child| child.name == name);
        match (found.next(), found.next()) {
            (_, Some(second)) => {
                Err(second.error(&format!("this <{}> has a second <{name}>", self.name)))
            }
            (first, None) => Ok(first),
        }
    }

    pub(super) fn required_child(&self, name: &str) -> Result<&Self, Error> {
        let missing = || self.error(&format!("this <{}> has no <{name}>", self.name));
        self.child(name)?.ok_or_else(missing)
    }

    pub(super) fn error(&self, cause: &str) -> Error {
        error(self.line, cause)
    }
}

/// The root element.
pub(super) fn parse(xml: &str) -> Result<Element, Error> {
    let xml = xml.strip_prefix('\u{FEFF}').unwrap_or(xml);
    let mut reader = Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    let mut lines = Lines {
        xml,
        offset: 0,
        line: 1,
    };
    let mut open: Vec<Element> = Vec::new();
    let mut root = None;
    loop {
        let line = lines.at(reader.buffer_position());
        let event = reader.read_event();
        let text = match event.map_err(|cause| broken(lines.at(reader.error_position()), cause))? {
            Event::Start(_) if root.is_some() => {
                return Err(broken(line, "there is a second root element"));
            }
            Event::Start(_) if open.len() == MAX_DEPTH => {
                let cause = format!("the elements nest past the limit of {MAX_DEPTH} levels");
                return Err(error(line, &cause));
            }
            Event::Start(tag) => {
                open.push(element(&tag, line).map_err(|cause| broken(line, cause))?);
                continue;
            }
            Event::End(_) => {
                let closed = open.pop();
                match open.last_mut() {
                    Some(parent) => parent.children.extend(closed),
                    None => root = closed,
                }
                continue;
            }
            Event::Text(text) => text.xml10_content().into_owned(),
            Event::CData(text) => text.xml10_content().into_owned(),
            Event::GeneralRef(reference) => resolve(&reference, line)?,
            Event::DocType(_) => {
                let cause = "a JFLAP file has no <!DOCTYPE>, and the entities of one are not read";
                return Err(error(line, cause));
            }
            Event::Eof => break,
            Event::Empty(_) | Event::Comment(_) | Event::Decl(_) | Event::PI(_) => continue,
        };
        match open.last_mut() {
            Some(element) => element.text.push_str(&text),
            None if text.trim().is_empty() => {}
            None => return Err(broken(line, "there is text outside <structure>")),
        }
    }
    match (open.last(), root) {
        (Some(last), _) => Err(broken(
            last.line,
            format!("<{}> is never closed; the file may be cut short", last.name),
        )),
        (None, Some(root)) => Ok(root),
        (None, None) => Err(broken(1, "the file has no element")),
    }
}

fn element(tag: &BytesStart<'_>, line: usize) -> Result<Element, quick_xml::Error> {
    let mut attributes = Vec::new();
    for attribute in tag.attributes() {
        let attribute = attribute?;
        let value = attribute.normalized_value(XmlVersion::Implicit1_0)?;
        attributes.push((attribute.key.0.to_owned(), value.into_owned()));
    }
    Ok(Element {
        name: tag.name().0.to_owned(),
        line,
        attributes,
        ..Element::default()
    })
}

/// The text of `&#13;` or `&amp;`.
fn resolve(reference: &BytesRef<'_>, line: usize) -> Result<String, Error> {
    if let Some(character) = reference
        .resolve_char_ref()
        .map_err(|cause| broken(line, cause))?
    {
        return Ok(character.into());
    }
    let unknown = || broken(line, format!("the entity `&{};` is unknown", &**reference));
    resolve_xml_entity(reference)
        .map(str::to_owned)
        .ok_or_else(unknown)
}

fn broken(line: usize, cause: impl std::fmt::Display) -> Error {
    error(line, &format!("the XML is broken: {cause}"))
}

fn error(line: usize, cause: &str) -> Error {
    /// A cause may quote the file, and a broken tag may run to the file's end.
    const MAX_CAUSE: usize = 200;
    let mut shown: String = cause.chars().take(MAX_CAUSE).collect();
    if shown.len() < cause.len() {
        shown.push('…');
    }
    Error::Text {
        line: Some(line),
        cause: printable(&shown),
    }
}

/// Counts lines as the reader moves forward. LF, CRLF and CR each end one.
struct Lines<'a> {
    xml: &'a str,
    offset: usize,
    line: usize,
}

impl Lines<'_> {
    fn at(&mut self, offset: u64) -> usize {
        let bytes = self.xml.as_bytes();
        while (self.offset as u64) < offset && self.offset < bytes.len() {
            let ends_line = matches!(bytes[self.offset..], [b'\n' | b'\r', ..])
                && !bytes[self.offset..].starts_with(b"\r\n");
            self.line += usize::from(ends_line);
            self.offset += 1;
        }
        self.line
    }
}
