//! The ids of the source: made legal, and with what the whole document says about each.

use super::class::Class;
use super::content_type::{declared_type, file_name};
use super::source::{Fields, peek, scalar};
use crate::json::Node;
use crate::value::uri::{self, Scheme};
use foldhash::{HashMap, HashSet};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use std::borrow::Cow;
use std::fmt::Write;
use url::Url;

const IN_SEGMENT: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_');

/// A longer id is no base for relative links, each of which would copy it.
const LONGEST_BASE: usize = 500;

/// An id of the source, with the characters that no URI may have encoded.
#[derive(Clone)]
pub(super) struct OldId<'t> {
    pub text: Cow<'t, str>,
    pub node: Node<'t>,
    pub change: Option<Change>,
}

#[derive(Clone, Copy)]
pub(super) enum Change {
    Encoded,
    Resolved,
}

impl<'t> OldId<'t> {
    /// The id of an object, or a bare link.
    pub fn of(resource: Node<'t>) -> Option<Self> {
        Self::at(if resource.is_object() { peek(resource, "@id")? } else { resource })
    }

    pub fn take(fields: &mut Fields<'t>) -> Option<Self> {
        Self::at(fields.scalar("@id")?.1)
    }

    /// A blank node's name, such as `_:b1`, is the same as no id.
    fn at(node: Node<'t>) -> Option<Self> {
        let text = match scalar(node)? {
            Cow::Borrowed(text) => Cow::Borrowed(text.trim()),
            Cow::Owned(text) => Cow::Owned(text.trim().to_owned()),
        };
        if text.is_empty() || text.starts_with("_:") {
            return None;
        }
        let encoded = if has_http_scheme(&text) { encode_illegal(&text) } else { None };
        Some(Self { change: encoded.as_ref().map(|_| Change::Encoded), text: encoded.map_or(text, Cow::Owned), node })
    }

    /// An id that stands in for one that the source lacks.
    pub fn generated(text: String, node: Node<'t>) -> Self {
        Self { text: text.into(), node, change: None }
    }

    pub fn is_http(&self) -> bool {
        is_http(&self.text)
    }

    pub fn is_uri(&self) -> bool {
        uri::scan(&self.text).is_ok()
    }

    /// The id of the whole resource, and the `#` with what follows it.
    pub fn split_fragment(&self) -> (&str, &str) {
        self.text.split_at(self.text.find('#').unwrap_or(self.text.len()))
    }
}

fn has_http_scheme(text: &str) -> bool {
    text.split_once("://").is_some_and(|(it, _)| it.eq_ignore_ascii_case("https") || it.eq_ignore_ascii_case("http"))
}

pub(super) fn is_http(text: &str) -> bool {
    has_http_scheme(text) && uri::scan(text).is_ok_and(|uri| uri.scheme != Scheme::Other)
}

/// Encodes what a URI cannot have, if there is any, and the braces of a template that was not filled in.
fn encode_illegal(id: &str) -> Option<String> {
    let is_doubtful = uri::scan(id).is_err() || id.contains(['{', '}']);
    is_doubtful.then(|| uri::escaped(id).replace('{', "%7B").replace('}', "%7D")).filter(|encoded| encoded != id)
}

#[derive(Clone, Copy)]
struct Description<'t> {
    node: Node<'t>,
    class: Option<Class>,
    is_file: bool,
}

/// What the whole document says about ids.
#[derive(Default)]
pub(super) struct Ids<'t> {
    top: Option<OldId<'t>>,
    /// What generated ids start with. There is none if the document has no web address in it.
    base: Option<String>,
    /// For each id, the first object that says what it is.
    described: HashMap<Cow<'t, str>, Description<'t>>,
    /// The strings that a generated id could run into.
    under_base: HashSet<Cow<'t, str>>,
    /// The ids of the resources that the new document describes.
    claimed: HashSet<Cow<'t, str>>,
    /// What stands for an id that version 3 does not take, before any rebasing.
    pub renamed: HashMap<Cow<'t, str>, String>,
    /// The Canvases in the `items` of the Manifest that is being upgraded.
    pub canvases: HashMap<Cow<'t, str>, Node<'t>>,
    counts: HashMap<&'static str, usize>,
}

impl<'t> Ids<'t> {
    pub fn of(top: Node<'t>, class: Class) -> Self {
        let id = OldId::of(top);
        let base = match id.as_ref().filter(|id| id.is_http()) {
            Some(id) => Some(id.text.replace('#', "%23")),
            // Other documents may be about the same Canvas, so the text tells this one apart.
            None => first_address(top).map(|it| format!("{}/{:016x}", it.split_fragment().0, digest(top.raw()))),
        };
        let base = base.map(|base| format!("{}/", base.trim_end_matches('/')));
        let mut ids = Self { top: id, base, ..Self::default() };
        if let Some(id) = &ids.top {
            ids.described.insert(id.text.clone(), Description { node: top, class: Some(class), is_file: false });
        }
        ids.survey(top);
        ids
    }

    fn survey(&mut self, node: Node<'t>) {
        if node.is_object() {
            if node.members().any(|member| matches!(member.key(), "@type" | "profile" | "format"))
                && let Some(id) = OldId::of(node)
            {
                self.described.entry(id.text).or_insert_with(|| {
                    let class = Class::declared_by(node);
                    let is_content = || declared_type(node).is_some() || node.get("format").is_some();
                    Description { node, class, is_file: class.is_none() && node.get("chars").is_none() && is_content() }
                });
            }
            node.members().for_each(|member| self.survey(member));
        } else if node.is_array() {
            node.items().for_each(|item| self.survey(item));
        } else if let Some(text) = node.as_str()
            && self.base.as_ref().is_some_and(|base| text.starts_with(base.as_str()))
        {
            self.under_base.insert(text);
        }
    }

    pub fn description_of(&self, id: &str) -> Option<Node<'t>> {
        Some(self.described.get(id)?.node)
    }

    pub fn class_of(&self, id: &str) -> Option<Class> {
        self.described.get(id)?.class
    }

    pub fn is_file(&self, id: &str) -> bool {
        self.described.get(id).is_some_and(|description| description.is_file)
    }

    /// Whether an id is that of one of the Manifest's Canvases, or of a part of one.
    pub fn is_page(&self, id: Option<&OldId<'_>>) -> bool {
        id.is_some_and(|id| self.canvases.contains_key(id.split_fragment().0))
    }

    pub fn is_top(&self, id: &str) -> bool {
        self.top.as_ref().is_some_and(|top| top.text == id)
    }

    /// The id of a link. As in JSON-LD, a relative one starts from the document's own.
    pub fn address(&self, link: Node<'t>) -> Option<OldId<'t>> {
        OldId::of(link).map(|id| self.resolve(id))
    }

    pub fn resolve(&self, id: OldId<'t>) -> OldId<'t> {
        let text = &*id.text;
        let is_path = || match text.split_once('/') {
            Some(("" | "." | "..", rest)) => !rest.is_empty(),
            // Words such as `n/a` are no path.
            parts => !text.contains(' ') && (file_name(text).is_some() || (parts.is_some() && id.node.key() == "@id")),
        };
        let resolved = match self.top.as_ref().filter(|_| !has_http_scheme(text) && !id.is_uri()) {
            Some(_) if text.starts_with("www.") => Url::parse(&format!("https://{text}")).ok(),
            Some(top) if is_path() && top.text.len() < LONGEST_BASE => {
                Url::parse(&top.text).and_then(|top| top.join(text)).ok()
            }
            _ => None,
        };
        match resolved.map(String::from).filter(|address| is_http(address)) {
            Some(address) => OldId { text: address.into(), node: id.node, change: Some(Change::Resolved) },
            None => id,
        }
    }

    /// Gives an id to one resource. It fails if another has it.
    pub fn claim(&mut self, id: &OldId<'t>) -> bool {
        self.claimed.insert(id.text.clone())
    }

    /// The host that publishes the document.
    pub fn host(&self) -> Option<&str> {
        let authority = self.base.as_ref()?.split(['/', '?']).nth(2)?;
        authority.rsplit('@').next()
    }

    /// A new id, which ends in `name` if that is free, and otherwise in a number.
    pub fn generate(&mut self, kind: &'static str, name: Option<&str>) -> Option<String> {
        let base = self.base.as_ref()?;
        let mut id = format!("{base}{kind}/");
        let stem = id.len();
        if let Some(name) = name {
            // The `_` keeps it apart from the numbers.
            id.push_str(if name.starts_with(|first: char| first.is_ascii_digit()) { "_" } else { "" });
            id.extend(utf8_percent_encode(name, IN_SEGMENT));
            if self.under_base.insert(Cow::Owned(id.clone())) {
                return Some(id);
            }
        }
        let count = self.counts.entry(kind).or_default();
        loop {
            *count += 1;
            id.truncate(stem);
            write!(id, "{count}").ok()?;
            if !self.under_base.contains(id.as_str()) {
                return Some(id);
            }
        }
    }
}

/// The first web address of a resource that the document is about.
fn first_address(node: Node<'_>) -> Option<OldId<'_>> {
    let inner = ["on", "full", "resources", "sequences", "canvases", "members", "images", "manifests", "within"];
    let own = OldId::of(node).filter(OldId::is_http);
    own.or_else(|| inner.iter().find_map(|key| first_address(peek(node, key)?)))
}

/// FNV-1a, which is the same in every release and on every machine.
fn digest(text: &str) -> u64 {
    let significant = text.bytes().filter(|byte| !byte.is_ascii_whitespace());
    significant.fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}
