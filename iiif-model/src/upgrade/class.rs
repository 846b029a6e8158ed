//! What an object of version 2 is, by its `@type` or else by its properties.

use super::source::{peek, values};
pub(super) use super::v2_terms::{Class, local_name};
use super::v2_terms::{Terms, is_term};
use crate::json::Node;
use std::borrow::Cow;

impl Class {
    /// The properties that only one class has, or that it has before the later ones.
    const PROPERTIES: [(&'static str, Self); 9] = [
        ("sequences", Self::Manifest),
        ("mediaSequences", Self::Manifest),
        ("manifests", Self::Collection),
        ("collections", Self::Collection),
        ("ranges", Self::Range),
        ("images", Self::Canvas),
        ("resources", Self::AnnotationList),
        ("on", Self::Annotation),
        ("canvases", Self::Sequence),
    ];

    pub(super) fn declared_by(node: Node<'_>) -> Option<Self> {
        Types::of(node).class()
    }

    pub(super) fn of(node: Node<'_>) -> Option<Self> {
        Self::declared_by(node).or_else(|| Self::implied_by(node))
    }

    fn implied_by(node: Node<'_>) -> Option<Self> {
        Self::PROPERTIES.into_iter().find(|(key, _)| peek(node, key).is_some()).map(|(_, class)| class)
    }
}

/// The values of `@type`, of which version 2 allows several.
pub(super) struct Types<'t>(Vec<Cow<'t, str>>);

impl<'t> Types<'t> {
    pub fn of(node: Node<'t>) -> Self {
        let member = node.get("@type").or_else(|| node.get("type"));
        Self(member.map(values).unwrap_or_default().into_iter().filter_map(|name| name.as_str()).collect())
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.iter().any(|written| is_term(written, name))
    }

    pub fn class(&self) -> Option<Class> {
        self.0.iter().find_map(|name| Class::named(name))
    }

    /// Version 3's name for the first type that is among `terms`.
    pub fn among(&self, terms: Terms) -> Option<&'static str> {
        self.0.iter().find_map(|name| terms.to_version_3(name))
    }

    pub fn is_tag(&self) -> bool {
        self.has("Tag") || self.has("SemanticTag")
    }

    pub fn first(&self) -> Option<&str> {
        self.0.first().map(|name| name.trim())
    }

    /// The first type that says more than that the content is embedded.
    pub fn main(&self) -> Option<&str> {
        self.0.iter().map(|name| without_known_prefix(name)).find(|name| !name.starts_with("ContentAs"))
    }
}

/// A term as version 3 writes it, if it is from a vocabulary of version 2's context.
pub(super) fn without_known_prefix(term: &str) -> &str {
    const PREFIXES: [&str; 8] = [
        "sc:",
        "oa:",
        "dctypes:",
        "cnt:",
        "iiif:",
        "http://www.w3.org/ns/oa#",
        "http://iiif.io/api/presentation/2#",
        "http://purl.org/dc/dcmitype/",
    ];
    let term = term.trim();
    let strip = |prefix: &&str| {
        term.split_at_checked(prefix.len()).filter(|(start, _)| start.eq_ignore_ascii_case(prefix)).map(|it| it.1)
    };
    PREFIXES.iter().find_map(strip).unwrap_or(term)
}

/// Whether the document is one to upgrade. Its body counts for more than its context, which real
/// files get wrong.
pub(crate) fn is_version_2(top: Node<'_>) -> bool {
    let contexts = top.get("@context").map(values).unwrap_or_default();
    let has_context = |part: &str| contexts.iter().filter_map(|it| it.as_str()).any(|uri| uri.contains(part));
    let has_old_type = Types::of(top).first().is_some_and(|name| without_known_prefix(name) != name);
    let has_old_body = Class::implied_by(top).is_some() && !has_version_3_key(top);
    if has_context("/presentation/3") || has_context("/presentation/4") {
        has_old_body
    } else {
        has_context("/presentation/2") || has_old_body || (has_old_type && Class::declared_by(top).is_some())
    }
}

/// Whether only the context is that of version 2.
pub(super) fn has_version_3_body(top: Node<'_>) -> bool {
    has_version_3_key(top) && Class::implied_by(top).is_none()
}

fn has_version_3_key(top: Node<'_>) -> bool {
    top.get("items").or(top.get("target")).is_some()
}
