//! Generated ids.
//!
//! Each is the document's whole id and then exactly two segments, `/kind/name`. The document's id
//! can therefore be read back from it, which is why two documents never share one. The name is the
//! resource's place, such as `3.1.2` for the second Annotation on the first page of the third Canvas.

use crate::value::Id;
use crate::visit::{Cursor, Role};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use std::collections::HashSet;

/// A dot is encoded because it joins the parts of a name.
const IN_KEY: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_');

/// The name of the top resource, which no Canvas's position or key can be.
const TOP: char = '0';

#[derive(Default)]
pub(super) struct Names {
    prefix: String,
    /// Ids under the prefix that the document has already.
    taken: HashSet<String>,
    /// For a Manifest, the positions and keys of the Canvases that have one, in order.
    canvas_keys: Option<Vec<(usize, String)>>,
    /// Each id is put together here, and then copied at its exact length.
    buffer: String,
}

impl Names {
    pub fn under(document: &Id, canvas_keys: Option<Vec<(usize, String)>>) -> Self {
        // A Canvas's id cannot have a fragment. Saying where the `#` stood keeps such a prefix
        // apart from that of an id with a real `%23`.
        let prefix = match document.as_str().split_once('#') {
            Some((address, fragment)) => {
                let is_bare_origin = address.matches('/').count() == 2 && !address.contains('?');
                format!("{address}{}%23{fragment}/{}-", if is_bare_origin { "/" } else { "" }, address.len())
            }
            None => format!("{document}/"),
        };
        Self { buffer: prefix.clone(), prefix, taken: HashSet::new(), canvas_keys }
    }

    pub fn canvas_keys(&self) -> &[(usize, String)] {
        self.canvas_keys.as_deref().unwrap_or_default()
    }

    pub fn reserve(&mut self, id: &Id) {
        if id.as_str().starts_with(&self.prefix) {
            self.taken.insert(id.as_str().to_owned());
        }
    }

    pub fn generate(&mut self, kind: &str, at: &Cursor<'_>) -> Id {
        self.buffer.truncate(self.prefix.len());
        self.buffer.push_str(kind);
        self.buffer.push('/');
        self.push_name(at);
        while !self.taken.is_empty() && self.taken.contains(&self.buffer) {
            self.buffer.push('~');
        }
        self.buffer.as_str().into()
    }

    /// Appends the name of the object at `at`: that of its holder, and one more part.
    fn push_name(&mut self, at: &Cursor<'_>) {
        let property = if at.position().is_some() { at.parent().unwrap_or(at) } else { at };
        let Some(holder) = property.parent() else { return self.buffer.push(TOP) };
        let position = at.position().unwrap_or(0);
        if let (Some(keys), Role::Item, 0) = (&self.canvas_keys, at.role(), holder.depth()) {
            match keys.binary_search_by_key(&position, |(keyed, _)| *keyed) {
                Ok(found) => push_key(&mut self.buffer, &keys[found].1),
                Err(_) => push_number(&mut self.buffer, position + 1),
            }
            return;
        }
        self.push_name(holder);
        let (tag, is_numbered) = match (property.property(), at.role()) {
            ("items", Role::Member) => ("m", true),
            ("items", _) => ("", true),
            ("annotations", _) => ("a", true),
            ("structures", _) => ("r", true),
            ("body", _) => ("b", true),
            ("target", _) => ("t", true),
            ("source", _) => ("s", true),
            ("scope", _) => ("c", true),
            ("partOf", _) => ("p", true),
            ("placeholderCanvas", _) => ("placeholder", false),
            ("accompanyingCanvas", _) => ("accompanying", false),
            (key, _) => (key, at.position().is_some()),
        };
        self.buffer.push('.');
        self.buffer.push_str(tag);
        if is_numbered {
            push_number(&mut self.buffer, position + 1);
        }
    }
}

#[inline]
fn push_number(name: &mut String, number: usize) {
    match number {
        0..10 => name.push(char::from(b'0' + number as u8)),
        _ => name.push_str(itoa::Buffer::new().format(number)),
    }
}

/// A key that does not start with a letter gets a `_`, to keep it apart from positions.
pub(super) fn push_key(name: &mut String, key: &str) {
    if !key.starts_with(|first: char| first.is_ascii_alphabetic()) {
        name.push('_');
    }
    name.extend(utf8_percent_encode(key, IN_KEY));
}

/// The key that `push_key` wrote as `name`.
pub(super) fn key_in(name: &str) -> Option<String> {
    let encoded =
        name.strip_prefix('_').or(name.starts_with(|first: char| first.is_ascii_alphabetic()).then_some(name));
    percent_decode_str(encoded?).decode_utf8().ok().map(String::from)
}
