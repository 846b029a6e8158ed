//! A JSON text, with the place of each of its values. Nothing is copied out of the text.

use super::pointer::{push_position, push_segment};
use foldhash::HashMap;
use serde_json::{Map, Number, Value};
use std::borrow::Cow;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Null,
    Bool,
    Number,
    String,
    Array,
    Object,
}

/// One value, in 16 bytes.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    /// The same as `start`, for a value without a key.
    pub key_start: u32,
    pub start: u32,
    /// A scalar's end, or the index of an array's or object's [`Container`].
    pub extent: u32,
    pub key_length: u8,
    pub kind: Kind,
    pub has_escapes: bool,
    /// A later member of the object has the same key.
    pub is_overridden: bool,
}

/// The `key_length` of a key that is long or has escapes, and is among the tree's `decoded_keys`.
pub(super) const DECODED: u8 = u8::MAX;

pub(super) struct Container {
    pub first: u32,
    pub count: u32,
    pub end: u32,
}

pub(crate) struct Tree<'t> {
    pub(super) text: &'t str,
    /// The members of each array and object stand side by side, and the top value is last.
    pub(super) entries: Vec<Entry>,
    pub(super) containers: Vec<Container>,
    /// By the key's start: the key, and its end.
    pub(super) decoded_keys: HashMap<u32, (Box<str>, u32)>,
    /// The entries of each two members with the same key, and the later one's position in its object.
    pub(super) duplicates: Vec<[u32; 3]>,
    pub(super) imprecise: Vec<u32>,
}

/// A key that an object has twice.
pub(crate) struct Duplicate<'t> {
    pub earlier: Node<'t>,
    pub later: Node<'t>,
    /// How many members stand before the later one.
    pub position: usize,
}

impl Tree<'_> {
    pub fn text(&self) -> &str {
        self.text
    }

    pub fn root(&self) -> Node<'_> {
        self.node(self.entries.len() - 1)
    }

    fn node(&self, index: usize) -> Node<'_> {
        Node { tree: self, entry: &self.entries[index] }
    }

    pub fn duplicates(&self) -> impl Iterator<Item = Duplicate<'_>> {
        self.duplicates.iter().map(|&[earlier, later, position]| Duplicate {
            earlier: self.node(earlier as usize),
            later: self.node(later as usize),
            position: position as usize,
        })
    }

    /// The integers beyond 64 bits, and the numbers so small that they become 0.
    pub fn imprecise_numbers(&self) -> impl Iterator<Item = Node<'_>> {
        self.imprecise.iter().map(|start| self.node_at(*start as usize))
    }

    /// The values around `offset` from the outside in, each with its position. The top one is left out.
    pub fn way_to(&self, offset: usize) -> impl Iterator<Item = (usize, Node<'_>)> {
        std::iter::successors(Some((0, self.root())), move |(_, outer)| {
            let position =
                outer.entries().partition_point(|entry| entry.key_start as usize <= offset).checked_sub(1)?;
            outer.child(position).filter(|inner| offset < inner.end()).map(|inner| (position, inner))
        })
        .skip(1)
    }

    /// The innermost value whose text, or whose key's, includes `offset`.
    pub fn node_at(&self, offset: usize) -> Node<'_> {
        self.way_to(offset).last().map_or(self.root(), |(_, node)| node)
    }

    #[inline]
    pub(super) fn key_of(&self, entry: &Entry) -> &str {
        if entry.key_length == DECODED {
            return self.decoded_keys.get(&entry.key_start).map_or("", |(key, _)| key);
        }
        let start = entry.key_start as usize + 1;
        self.text.get(start..start + usize::from(entry.key_length)).unwrap_or_default()
    }
}

/// A value in a [`Tree`].
#[derive(Clone, Copy)]
pub(crate) struct Node<'t> {
    tree: &'t Tree<'t>,
    entry: &'t Entry,
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.entry, other.entry)
    }
}

impl<'t> Node<'t> {
    pub fn tree(self) -> &'t Tree<'t> {
        self.tree
    }

    #[inline]
    pub fn kind(self) -> Kind {
        self.entry.kind
    }

    #[inline]
    pub fn is_null(self) -> bool {
        self.kind() == Kind::Null
    }

    #[inline]
    pub fn is_string(self) -> bool {
        self.kind() == Kind::String
    }

    #[inline]
    pub fn is_array(self) -> bool {
        self.kind() == Kind::Array
    }

    #[inline]
    pub fn is_object(self) -> bool {
        self.kind() == Kind::Object
    }

    #[inline]
    pub fn is_container(self) -> bool {
        self.is_array() || self.is_object()
    }

    #[inline]
    fn container(self) -> Option<&'t Container> {
        self.is_container().then(|| &self.tree.containers[self.entry.extent as usize])
    }

    #[inline]
    fn entries(self) -> &'t [Entry] {
        self.container().map_or(&[], |inside| &self.tree.entries[inside.first as usize..][..inside.count as usize])
    }

    #[inline]
    pub fn start(self) -> usize {
        self.entry.start as usize
    }

    #[inline]
    pub fn end(self) -> usize {
        self.container().map_or(self.entry.extent, |inside| inside.end) as usize
    }

    /// The value as it is written.
    #[inline]
    pub fn raw(self) -> &'t str {
        &self.tree.text[self.start()..self.end()]
    }

    pub fn has_key(self) -> bool {
        self.entry.key_start != self.entry.start
    }

    /// The key under which it stands, or else nothing.
    #[inline]
    pub fn key(self) -> &'t str {
        self.tree.key_of(self.entry)
    }

    /// Where its key starts, or else where it does.
    pub fn key_start(self) -> usize {
        self.entry.key_start as usize
    }

    /// The key's text, with its quotes.
    pub fn key_span(self) -> Range<usize> {
        let decoded = self.tree.decoded_keys.get(&self.entry.key_start);
        let plain_end = self.key_start() + usize::from(self.entry.key_length) + 2;
        self.key_start()..decoded.map_or(plain_end, |(_, end)| *end as usize)
    }

    /// Whether a duplicate key hides one of the values around it, so that its pointer leads elsewhere.
    pub fn is_inside_overridden(self) -> bool {
        self.tree.way_to(self.start()).any(|(_, outer)| outer != self && outer.entry.is_overridden)
    }

    pub fn pointer(self) -> String {
        let mut pointer = String::new();
        for (position, node) in self.tree.way_to(self.start()) {
            if node.has_key() { push_segment(&mut pointer, node.key()) } else { push_position(&mut pointer, position) }
        }
        pointer
    }

    /// The number of items or members, as they are written.
    #[inline]
    pub fn len(self) -> usize {
        self.entries().len()
    }

    /// The item or member at `position`, as they are written.
    #[inline]
    pub fn child(self, position: usize) -> Option<Self> {
        self.entries().get(position).map(|entry| Self { entry, ..self })
    }

    /// The items or members, as they are written.
    #[inline]
    pub fn children(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        self.entries().iter().map(move |entry| Self { entry, ..self })
    }

    /// An array's items. Any other value has none.
    #[inline]
    pub fn items(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        let items = if self.is_array() { self.entries() } else { &[] };
        items.iter().map(move |entry| Self { entry, ..self })
    }

    /// An array's items, or any other value by itself.
    pub fn items_or_self(self) -> impl Iterator<Item = Self> {
        self.items().chain((!self.is_array()).then_some(self))
    }

    /// An object's members, with only the last of those that share a key. Any other value has none.
    #[inline]
    pub fn members(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        let members = if self.is_object() { self.entries() } else { &[] };
        members.iter().filter(|entry| !entry.is_overridden).map(move |entry| Self { entry, ..self })
    }

    /// The member under `key`. It is searched for, so use a [`Finder`](super::Finder) for many keys.
    #[inline]
    pub fn get(self, key: &str) -> Option<Self> {
        self.members().find(|member| member.key() == key)
    }

    #[inline]
    pub fn as_str(self) -> Option<Cow<'t, str>> {
        if !self.is_string() {
            None
        } else if self.entry.has_escapes {
            serde_json::from_str(self.raw()).ok().map(Cow::Owned)
        } else {
            Some(Cow::Borrowed(&self.tree.text[self.start() + 1..self.entry.extent as usize - 1]))
        }
    }

    #[inline]
    pub fn as_number(self) -> Option<Number> {
        let written = (self.kind() == Kind::Number).then(|| self.raw())?;
        written.parse::<u64>().ok().map(Number::from).or_else(|| written.parse().ok())
    }

    pub fn to_value(self) -> Value {
        match self.kind() {
            Kind::Null => Value::Null,
            Kind::Bool => Value::Bool(self.raw() == "true"),
            Kind::Number => self.as_number().map_or(Value::Null, Value::Number),
            Kind::String => self.as_str().unwrap_or_default().into(),
            Kind::Array => {
                let mut items = Vec::with_capacity(self.len());
                for item in self.children() {
                    items.push(item.to_value());
                }
                Value::Array(items)
            }
            Kind::Object => {
                let mut members = Map::with_capacity(self.len());
                for member in self.children() {
                    members.insert(member.key().to_owned(), member.to_value());
                }
                Value::Object(members)
            }
        }
    }
}
