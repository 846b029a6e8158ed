//! Ids: made legal, moved to a new address, and generated where version 2 needed none.

use super::class::Class;
use super::content_type::{declared_type, is_media};
use super::output::{Json, Object};
use super::source::{Fields, peek, scalar};
use super::upgrader::{Upgrader, shown};
use crate::json::{Node, quoted};
use crate::value::uri::{self, Scheme};
use foldhash::{HashMap, HashSet};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use std::borrow::Cow;
use std::fmt::Write;

const IN_SEGMENT: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_');

/// An id of the source, with the characters that no URI may have encoded.
#[derive(Clone)]
pub(super) struct OldId<'t> {
    pub text: Cow<'t, str>,
    pub node: Node<'t>,
    was_encoded: bool,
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
        Some(Self { was_encoded: encoded.is_some(), text: encoded.map_or(text, Cow::Owned), node })
    }

    /// An id that stands in for one that the source lacks.
    pub fn generated(text: String, node: Node<'t>) -> Self {
        Self { text: text.into(), node, was_encoded: false }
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

/// Encodes what a URI cannot have, if there is any. What is encoded already stays as it is.
fn encode_illegal(id: &str) -> Option<String> {
    let fragment = id.find('#');
    let is_illegal = |(position, character): (usize, char)| match character {
        '%' => !id.as_bytes().get(position + 1..position + 3).is_some_and(|it| it.iter().all(u8::is_ascii_hexdigit)),
        '#' => Some(position) != fragment,
        '<' | '>' | '"' | '\\' | '{' | '}' => true,
        _ => character.is_whitespace() || character.is_control(),
    };
    id.char_indices().find(|it| is_illegal(*it))?;
    let mut encoded = String::new();
    for (position, character) in id.char_indices() {
        if is_illegal((position, character)) {
            encoded.extend(utf8_percent_encode(character.encode_utf8(&mut [0; 4]), NON_ALPHANUMERIC));
        } else {
            encoded.push(character);
        }
    }
    Some(encoded)
}

#[derive(Clone, Copy)]
struct Description<'t> {
    node: Node<'t>,
    class: Option<Class>,
    is_media: bool,
}

/// What the whole document says about ids.
pub(super) struct Ids<'t> {
    pub top: Option<OldId<'t>>,
    /// What generated ids start with. There is none if the document has no web address in it.
    base: Option<String>,
    /// For each id, the first object that says what it is.
    described: HashMap<Cow<'t, str>, Description<'t>>,
    /// The strings that a generated id could run into.
    under_base: HashSet<Cow<'t, str>>,
    /// The ids of the resources that the new document describes.
    claimed: HashSet<Cow<'t, str>>,
    counts: HashMap<&'static str, usize>,
}

impl<'t> Ids<'t> {
    pub fn of(top: Node<'t>) -> Self {
        let id = OldId::of(top);
        let base = match id.as_ref().filter(|id| id.is_http()) {
            Some(id) => Some(id.text.replace('#', "%23")),
            // Other documents may be about the same Canvas, so the text tells this one apart.
            None => first_address(top).map(|it| format!("{}/{:016x}", it.split_fragment().0, digest(top.raw()))),
        };
        let mut ids = Self {
            top: id,
            base: base.map(|base| format!("{}/", base.trim_end_matches('/'))),
            described: HashMap::default(),
            under_base: HashSet::default(),
            claimed: HashSet::default(),
            counts: HashMap::default(),
        };
        ids.survey(top);
        ids
    }

    fn survey(&mut self, node: Node<'t>) {
        if node.is_object() {
            if (node.get("@type").is_some() || node.get("profile").is_some())
                && let Some(id) = OldId::of(node)
            {
                self.described.entry(id.text).or_insert_with(|| {
                    let class = Class::declared_by(node);
                    Description { node, class, is_media: class.is_none() && is_media(declared_type(node)) }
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

    pub fn is_media(&self, id: &str) -> bool {
        self.described.get(id).is_some_and(|description| description.is_media)
    }

    pub fn is_top(&self, id: &str) -> bool {
        self.top.as_ref().is_some_and(|top| top.text == id)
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
    fn generate(&mut self, kind: &'static str, name: Option<&str>) -> Option<String> {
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

impl<'t> Upgrader<'t> {
    /// An id that moves with the documents.
    pub fn moving_id(&mut self, id: &OldId<'t>) -> Json<'t> {
        self.report_encoding(id);
        self.rebased(&id.text, id.node)
    }

    /// The id of an image or a service.
    pub fn fixed_id(&mut self, id: &OldId<'t>) -> Json<'t> {
        self.report_encoding(id);
        Json::string(&id.text, id.node)
    }

    pub fn rebased(&self, id: &str, source: Node<'t>) -> Json<'t> {
        Json::string(self.options.rebased(id).as_deref().unwrap_or(id), source)
    }

    pub fn report_encoding(&mut self, id: &OldId<'t>) {
        if id.was_encoded {
            let message =
                format_args!("this id has characters that no URI may have, so it became {}", quoted(&id.text));
            self.changed(id.node, message, "check that the server answers at the new spelling");
        }
    }

    /// An id for a resource that had none that version 3 takes, before any rebasing.
    pub fn generate_id(&mut self, kind: &'static str, name: Option<&str>) -> Option<String> {
        self.spend(0)?;
        let id = self.ids.generate(kind, name)?;
        self.spend(id.len())?;
        Some(id)
    }

    pub fn generated_id(&mut self, kind: &'static str, source: Node<'t>) -> Option<Json<'t>> {
        let id = self.generate_id(kind, None)?;
        Some(self.rebased(&id, source))
    }

    /// Keeps an id that `is_usable`, and otherwise writes a new one.
    pub fn set_id_or_generate(
        &mut self,
        old: Option<&OldId<'t>>,
        is_usable: bool,
        kind: &'static str,
        source: Node<'t>,
        out: &mut Object<'t>,
    ) {
        let id = match old {
            Some(old) if is_usable => Some(self.moving_id(old)),
            Some(old) => {
                let new = self.replace_id(old, kind);
                Some(self.moving_id(new.as_ref().unwrap_or(old)))
            }
            None => self.generated_id(kind, source),
        };
        out.set("id", id);
    }

    /// A new id for a resource whose own is another's or is not legal.
    pub fn replace_id(&mut self, old: &OldId<'t>, kind: &'static str) -> Option<OldId<'t>> {
        let (name, fault) = if old.is_http() {
            (None, "is also another resource's id")
        } else {
            (Some(&*old.text), "is no web address")
        };
        let id = self.generate_id(kind, name)?;
        let message = format_args!("{} {fault}, so this {kind} was given a new id", shown(old.node));
        self.changed(old.node, message, "update whatever cites the old id");
        Some(OldId::generated(id, old.node))
    }
}
