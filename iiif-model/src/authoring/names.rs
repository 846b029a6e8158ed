//! Generated ids.
//!
//! Each is the document's whole id and then exactly two segments, `/kind/name`. The document's id
//! can therefore be read back from it, which is why two documents never share one.

use crate::value::Id;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use std::collections::HashSet;

/// A dot is encoded because it joins the parts of a name.
const IN_KEY: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_');

pub(super) struct Names {
    prefix: String,
    /// Ids under the prefix that the document has already.
    taken: HashSet<String>,
    /// The name of the resource being visited, such as `3.1.2`.
    current: String,
}

impl Names {
    pub fn under(document: &Id) -> Self {
        // A Canvas's id cannot have a fragment. Saying where the `#` stood keeps such a prefix
        // apart from that of an id with a real `%23`.
        let prefix = match document.as_str().split_once('#') {
            Some((address, fragment)) => {
                let is_bare_origin = address.matches('/').count() == 2 && !address.contains('?');
                format!("{address}{}%23{fragment}/{}-", if is_bare_origin { "/" } else { "" }, address.len())
            }
            None => format!("{document}/"),
        };
        Self { prefix, taken: HashSet::new(), current: String::new() }
    }

    pub fn reserve(&mut self, id: &Id) {
        if id.as_str().starts_with(&self.prefix) {
            self.taken.insert(id.as_str().to_owned());
        }
    }

    /// Adds a part to the current name, and returns what `leave` needs to take it off.
    #[inline]
    pub fn enter(&mut self, tag: &str, number: Option<usize>) -> usize {
        let length = self.current.len();
        if length > 0 {
            self.current.push('.');
        }
        self.current.push_str(tag);
        match number {
            Some(digit @ 0..10) => self.current.push(char::from(b'0' + digit as u8)),
            Some(number) => self.current.push_str(itoa::Buffer::new().format(number)),
            None => {}
        }
        length
    }

    /// A key that does not start with a letter gets a `_`, to keep it apart from positions.
    pub fn enter_key(&mut self, key: &str) -> usize {
        let length = self.enter(if key.starts_with(|c: char| c.is_ascii_alphabetic()) { "" } else { "_" }, None);
        self.current.extend(utf8_percent_encode(key, IN_KEY));
        length
    }

    #[inline]
    pub fn leave(&mut self, length: usize) {
        self.current.truncate(length);
    }

    #[inline]
    pub fn generate(&self, kind: &str) -> Id {
        let mut id = String::with_capacity(self.prefix.len() + kind.len() + 1 + self.current.len());
        id.push_str(&self.prefix);
        id.push_str(kind);
        id.push('/');
        id.push_str(&self.current);
        while !self.taken.is_empty() && self.taken.contains(&id) {
            id.push('~');
        }
        id.into()
    }
}
