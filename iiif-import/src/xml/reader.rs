//! Elements one at a time, by their local names.

use super::entities::Entities;
use super::{MAX_ATTRIBUTES, MAX_DEPTH};
use crate::ImportError;
use iiif_builder::{Printable, quoted};
use quick_xml::errors::{Error, IllFormedError};
use quick_xml::events::Event;
use quick_xml::events::attributes::Attributes;
use std::borrow::Cow;
use std::ops::Range;

const MEND: &str = "mend the XML, or export the file again";
const CUT_OFF: &str = "the file seems to be cut off, so copy or export it again";

/// A start tag.
#[derive(Clone, Debug)]
pub(crate) struct Element<'a> {
    /// Without its prefix.
    pub name: &'a str,
    /// The bytes of the start tag.
    pub span: Range<usize>,
    depth: usize,
    attributes: Vec<(&'a str, Cow<'a, str>)>,
}

impl<'a> Element<'a> {
    /// The attribute of this name, such as `ID` or `xml:lang`.
    pub fn attribute(&self, name: &str) -> Option<&Cow<'a, str>> {
        self.attributes.iter().find(|(key, _)| *key == name).map(|(_, value)| value)
    }

    /// Each attribute's name as it is written, and its value.
    pub fn attributes(&self) -> impl Iterator<Item = (&'a str, &Cow<'a, str>)> {
        self.attributes.iter().map(|(key, value)| (*key, value))
    }
}

/// Reads forwards only. Whatever the caller does not ask for is checked and passed over.
pub(crate) struct Reader<'a> {
    text: &'a str,
    parser: quick_xml::Reader<&'a [u8]>,
    entities: Entities<'a>,
    /// Where the start tag of each open element is.
    open: Vec<Range<usize>>,
    /// The depth, prefix and name of each namespace in scope.
    namespaces: Vec<(usize, &'a str, &'a str)>,
}

/// A piece of the file.
pub(crate) enum Step<'a> {
    Start(Element<'a>),
    Text(Cow<'a, str>),
    Other,
    Finished,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str) -> Self {
        // The parser would skip a byte-order mark without counting it, but `decode` leaves none.
        let parser = quick_xml::Reader::from_str(text);
        Self { text, parser, entities: Entities::default(), open: Vec::new(), namespaces: Vec::new() }
    }

    /// The next element at any depth, or `None` at the end of the file.
    pub fn next_element(&mut self) -> Result<Option<Element<'a>>, ImportError> {
        loop {
            match self.step()? {
                Step::Start(element) => return Ok(Some(element)),
                Step::Finished => return Ok(None),
                Step::Text(_) | Step::Other => {}
            }
        }
    }

    /// The next element at any depth inside `ancestor`, or `None` once that has ended.
    pub fn descendant(&mut self, ancestor: &Element<'_>) -> Result<Option<Element<'a>>, ImportError> {
        while self.is_inside(ancestor) {
            if let Step::Start(element) = self.step()? {
                return Ok(Some(element));
            }
        }
        Ok(None)
    }

    /// The next element directly inside `parent`, or `None` once that has ended.
    pub fn child(&mut self, parent: &Element<'_>) -> Result<Option<Element<'a>>, ImportError> {
        while let Some(element) = self.descendant(parent)? {
            if element.depth == parent.depth + 1 {
                return Ok(Some(element));
            }
        }
        Ok(None)
    }

    /// All the text from here to the end of `element`, with its white space.
    pub fn text(&mut self, element: &Element<'_>) -> Result<Cow<'a, str>, ImportError> {
        let mut text = Cow::Borrowed("");
        while self.is_inside(element) {
            match self.step()? {
                Step::Text(more) if text.is_empty() => text = more,
                Step::Text(more) => text.to_mut().push_str(&more),
                _ => {}
            }
        }
        Ok(text)
    }

    /// An error at these bytes.
    pub fn error(&self, span: Range<usize>, message: impl Into<String>, help: impl Into<String>) -> ImportError {
        ImportError::at(self.text, span, message, help)
    }

    fn is_inside(&self, element: &Element<'_>) -> bool {
        self.open.get(element.depth) == Some(&element.span)
    }

    /// How many elements are open.
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// The next piece, whatever it is.
    #[inline]
    pub fn step(&mut self) -> Result<Step<'a>, ImportError> {
        let start = self.parser.buffer_position() as usize;
        let event = self.parser.read_event().map_err(|error| self.malformed(error))?;
        let span = start..self.parser.buffer_position() as usize;
        Ok(match event {
            Event::Start(tag) => {
                let element = self.element(span.clone(), tag.name().0.len(), tag.len())?;
                self.open.push(span);
                Step::Start(element)
            }
            Event::Empty(tag) => {
                let element = self.element(span, tag.name().0.len(), tag.len())?;
                self.forget_namespaces();
                Step::Start(element)
            }
            Event::End(_) => {
                self.open.pop();
                self.forget_namespaces();
                Step::Other
            }
            Event::Text(text) => Step::Text(text.into_inner()),
            Event::CData(text) => Step::Text(text.into_inner()),
            Event::GeneralRef(_) => Step::Text(self.expand(&self.text[span.clone()], span)?.into()),
            Event::DocType(_) => {
                self.entities.declare(&self.text[span]);
                Step::Other
            }
            Event::Comment(_) | Event::Decl(_) | Event::PI(_) => Step::Other,
            Event::Eof => match self.open.last() {
                None => Step::Finished,
                Some(tag) => {
                    let name = self.text[tag.start + 1..tag.end - 1].split_whitespace().next().unwrap_or_default();
                    return Err(self.error(
                        span,
                        format!("the file ends inside the element {}", quoted(name)),
                        CUT_OFF,
                    ));
                }
            },
        })
    }

    fn element(&mut self, span: Range<usize>, name_length: usize, length: usize) -> Result<Element<'a>, ImportError> {
        let (depth, tag) = (self.open.len(), &self.text[span.start + 1..][..length]);
        let has_references = tag.contains('&');
        let mut attributes = Vec::with_capacity(if length > name_length { 12 } else { 0 });
        for attribute in Attributes::new(tag, name_length).with_checks(false) {
            let Ok(attribute) = attribute else {
                return Err(self.error(span, "this tag has a malformed attribute", "write each as `name=\"value\"`"));
            };
            let (key, mut value) = (attribute.key.0, attribute.value);
            if let (Some(prefix), Cow::Borrowed(name)) = (key.strip_prefix("xmlns"), &value) {
                self.namespaces.push((depth, prefix.trim_start_matches(':'), name));
            }
            if has_references && value.contains('&') {
                value = self.expand(&value, span.clone())?.into();
            }
            attributes.push((key, value));
            if attributes.len().max(self.namespaces.len()) > MAX_ATTRIBUTES {
                let message = format!("this element is over the limit of {MAX_ATTRIBUTES} attributes or namespaces");
                return Err(self.error(span, message, "remove those that are not needed"));
            }
        }
        if depth == MAX_DEPTH {
            return Err(self.error(span, format!("elements nest deeper than the limit of {MAX_DEPTH}"), MEND));
        }
        let (prefix, name) = tag[..name_length].split_once(':').unwrap_or(("", &tag[..name_length]));
        let namespace = self.namespaces.iter().rfind(|(_, known, _)| *known == prefix).map_or("", |found| found.2);
        // Some writers give attributes a prefix for their element's own namespace, where the schemas have none.
        for (_, prefix, _) in self.namespaces.iter().filter(|(_, prefix, of)| !prefix.is_empty() && *of == namespace) {
            for (key, _) in &mut attributes {
                *key = key.strip_prefix(prefix).and_then(|rest| rest.strip_prefix(':')).unwrap_or(key);
            }
        }
        Ok(Element { name, span, depth, attributes })
    }

    fn forget_namespaces(&mut self) {
        while self.namespaces.pop_if(|(depth, ..)| *depth >= self.open.len()).is_some() {}
    }

    fn expand(&mut self, raw: &str, span: Range<usize>) -> Result<String, ImportError> {
        let mut text = String::new();
        self.entities.expand(raw, &mut text).map_err(|(message, help)| self.error(span, message, help))?;
        Ok(text)
    }

    #[cold]
    fn malformed(&self, error: Error) -> ImportError {
        let (message, help) = match error {
            Error::IllFormed(IllFormedError::UnclosedReference) => {
                ("an `&` starts no reference".into(), "write `&amp;`")
            }
            Error::IllFormed(fault) => (fault.to_string(), MEND),
            Error::Syntax(fault) => (fault.to_string(), MEND),
            other => (other.to_string(), MEND),
        };
        let (start, message) = (self.parser.error_position() as usize, &message[..message.floor_char_boundary(200)]);
        self.error(start..start + 1, format!("the XML is not well-formed: {}", Printable(message)), help)
    }
}
