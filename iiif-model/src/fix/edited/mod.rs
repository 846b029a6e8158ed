//! Changes to a text that keep every other byte, made by [`Reader::rebase_text`](crate::Reader::rebase_text) and
//! [`Reader::add_to_text`](crate::Reader::add_to_text).

mod add;
mod rebase;

use crate::read::Encoding;
use std::ops::Range;

/// A text after a change, in the encoding of the input and with its byte-order mark.
#[derive(Clone, Debug)]
pub struct EditedText {
    original: String,
    changes: Vec<(Range<usize>, String)>,
    bytes: Vec<u8>,
}

impl EditedText {
    fn new(original: &str, encoding: Encoding, changes: Vec<(Range<usize>, String)>) -> Self {
        let (mut text, mut passed) = (String::with_capacity(original.len()), 0);
        for (old, new) in &changes {
            text.extend([&original[passed..old.start], new]);
            passed = old.end;
        }
        text += &original[passed..];
        Self { original: original.to_owned(), changes, bytes: encoding.encode(&text).unwrap_or(text.into_bytes()) }
    }

    /// The changed file.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The text as it was given, without any byte-order mark.
    pub fn original_text(&self) -> &str {
        &self.original
    }

    /// Each range of bytes in [`original_text`](Self::original_text) that changed, with what took its place, in order.
    pub fn changes(&self) -> impl Iterator<Item = (Range<usize>, &str)> {
        self.changes.iter().map(|(old, new)| (old.clone(), new.as_str()))
    }
}
