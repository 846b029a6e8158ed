//! The elements of a METS file in one list, because its sections refer to each other in both directions.

use crate::ImportError;
use crate::xml::{Reader, Step};
use foldhash::{HashMap, HashMapExt};
use std::borrow::Cow;
use std::ops::Range;

/// Prefixes and namespaces are dropped: real files bind them in every way, and a name's place tells what it means.
pub(super) struct Tree<'a> {
    elements: Vec<Element<'a>>,
    attributes: Vec<(&'a str, Cow<'a, str>)>,
    text: String,
}

struct Element<'a> {
    name: &'a str,
    span: Range<usize>,
    attributes: Range<usize>,
    /// Its text, with that of its descendants.
    text: Range<usize>,
    /// The index after its last descendant.
    end: usize,
}

impl<'a> Tree<'a> {
    pub fn parse(text: &'a str) -> Result<Self, ImportError> {
        // The first element stands for the whole file.
        let file = Element { name: "", span: 0..0, attributes: 0..0, text: 0..0, end: 1 };
        // Enough for a usual file, so that the lists are not moved as they grow.
        let (elements, attributes) = (Vec::with_capacity(text.len() / 64), Vec::with_capacity(text.len() / 32));
        let mut tree = Self { elements, attributes, text: String::new() };
        tree.elements.push(file);
        let (mut reader, mut open) = (Reader::new(text), Vec::new());
        loop {
            match reader.step()? {
                Step::Start(tag) => {
                    let first = tree.attributes.len();
                    let local = |name: &'a str| name.split_once(':').map_or(name, |(_, local)| local);
                    let attributes = tag.attributes().filter(|(name, _)| !name.starts_with("xmlns"));
                    tree.attributes.extend(attributes.map(|(name, value)| (local(name), value.clone())));
                    open.push(tree.elements.len());
                    let (attributes, text) = (first..tree.attributes.len(), tree.text.len()..tree.text.len());
                    tree.elements.push(Element { name: tag.name, span: tag.span, attributes, text, end: 0 });
                }
                Step::Text(text) => tree.text.push_str(&text),
                Step::Other => {}
                Step::Finished => break,
            }
            if open.len() > reader.depth()
                && let Some(index) = open.pop()
            {
                (tree.elements[index].end, tree.elements[index].text.end) = (tree.elements.len(), tree.text.len());
            }
        }
        tree.elements[0].end = tree.elements.len();
        Ok(tree)
    }

    pub fn top(&self) -> Node<'_> {
        Node { tree: self, index: 0 }
    }
}

/// One element.
#[derive(Clone, Copy)]
pub(super) struct Node<'t> {
    tree: &'t Tree<'t>,
    index: usize,
}

impl<'t> Node<'t> {
    fn element(self) -> &'t Element<'t> {
        &self.tree.elements[self.index]
    }

    /// Its place among all elements, which tells it from any other.
    pub fn index(self) -> usize {
        self.index
    }

    pub fn name(self) -> &'t str {
        self.element().name
    }

    /// Whether it has this name. Files get the letter case wrong, and MIX changed it between versions.
    pub fn is(self, name: &str) -> bool {
        self.name().eq_ignore_ascii_case(name)
    }

    /// The bytes of its start tag.
    pub fn span(self) -> Range<usize> {
        self.element().span.clone()
    }

    /// An attribute in any letter case, trimmed. It may be empty.
    pub fn raw_attribute(self, name: &str) -> Option<&'t str> {
        let attributes = &self.tree.attributes[self.element().attributes.clone()];
        attributes.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| value.trim())
    }

    /// An attribute that is not blank.
    pub fn attribute(self, name: &str) -> Option<&'t str> {
        self.raw_attribute(name).filter(|value| !value.is_empty())
    }

    /// Whether an attribute has this value, in any letter case.
    pub fn has(self, name: &str, value: &str) -> bool {
        self.attribute(name).is_some_and(|found| found.eq_ignore_ascii_case(value))
    }

    /// The address of an `FLocat`, `mptr` or `accessCondition`. METS 2 renamed the attribute.
    pub fn href(self) -> Option<&'t str> {
        self.attribute("href").or_else(|| self.attribute("LOCREF"))
    }

    /// Its text, trimmed, unless that is blank.
    pub fn text(self) -> Option<&'t str> {
        Some(self.tree.text[self.element().text.clone()].trim()).filter(|text| !text.is_empty())
    }

    pub fn all_children(self) -> impl Iterator<Item = Self> + Clone {
        let within = move |index: usize| (index < self.element().end).then_some(Self { index, ..self });
        std::iter::successors(within(self.index + 1), move |child| within(child.element().end))
    }

    pub fn children(self, name: &'static str) -> impl Iterator<Item = Self> + Clone {
        self.all_children().filter(move |child| child.is(name))
    }

    pub fn child(self, name: &'static str) -> Option<Self> {
        self.children(name).next()
    }

    /// The text of the first child of this name that has any.
    pub fn text_of(self, name: &'static str) -> Option<&'t str> {
        self.children(name).find_map(Self::text)
    }

    pub fn all_descendants(self) -> impl Iterator<Item = Self> + Clone {
        (self.index + 1..self.element().end).map(move |index| Self { index, ..self })
    }

    pub fn descendants(self, name: &'static str) -> impl Iterator<Item = Self> + Clone {
        self.all_descendants().filter(move |node| node.is(name))
    }
}

/// The sections of metadata, by the ids that `DMDID` and `ADMID` name.
pub(super) struct Sections<'t>(HashMap<&'t str, Node<'t>>);

impl<'t> Sections<'t> {
    pub fn of(mets: Node<'t>) -> Self {
        let mut sections = HashMap::new();
        let mut holders = Vec::from_iter(mets.all_children().filter(|node| node.name().ends_with("Sec")));
        while let Some(node) = holders.pop() {
            if node.is("amdSec") || node.is("mdSec") || node.is("mdGrp") {
                holders.extend(node.all_children());
            }
            sections.extend(node.attribute("ID").map(|id| (id, node)));
        }
        Self(sections)
    }

    /// The sections that `node` names in `attribute`, or in METS 2's `MDID`.
    pub fn named_by(&self, node: Node<'t>, attribute: &str) -> impl Iterator<Item = Node<'t>> + use<'_, 't> {
        let ids = node.attribute(attribute).or_else(|| node.attribute("MDID")).unwrap_or_default();
        ids.split_whitespace().filter_map(|id| self.0.get(id).copied())
    }
}
