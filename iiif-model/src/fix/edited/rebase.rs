//! Moves the addresses in a text. It works on the JSON, so that it misses none in a faulty document.

use super::EditedText;
use crate::finding::Rule;
use crate::json::Node;
use crate::query::EditError;
use crate::read::{ReadError, Reader};
use crate::resource::Manifest;
use crate::value::rebase::below_base;
use serde_json::Value;
use std::ops::Range;

/// Under these keys, a URL names a specification or a licence, or is text for people.
#[rustfmt::skip]
const STAYING: &[&str] = &[
    "@context", "type", "@type", "profile", "protocol", "conformsTo", "motivation", "purpose", "behavior",
    "viewingHint", "supports", "extraFeatures", "rights", "license",
    "label", "summary", "description", "metadata", "requiredStatement", "attribution",
    "value", "@value", "bodyValue", "chars", "exact", "prefix", "suffix", "heading", "note",
];

impl Reader {
    /// Moves every id and link under the base `old` to the base `new`, as [`Manifest::rebase`] does in memory.
    ///
    /// It also takes a version 2 document or an `info.json`, and moves the URLs that extensions hold.
    ///
    /// # Errors
    ///
    /// As [`Reader::read`] and [`Manifest::rebase`].
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// let json = r#"{ "id": "https://old.example.org/maps",   "type": "Collection" }"#;
    /// let moved = iiif_builder::Reader::new().rebase_text(json, "https://old.example.org", "https://example.org/iiif")?;
    /// assert_eq!(moved.bytes(), br#"{ "id": "https://example.org/iiif/maps",   "type": "Collection" }"#);
    /// # Ok::<(), iiif_builder::ReadError>(())
    /// ```
    pub fn rebase_text(&self, input: impl AsRef<[u8]>, old: &str, new: &str) -> Result<EditedText, ReadError> {
        let (text, encoding) = self.decode(input.as_ref())?;
        let tree = self.parse(&text)?;
        let refusal = |rule, error: EditError| {
            let error = error.to_string();
            let (message, help) = error.rsplit_once("; ").unwrap_or((&error, ""));
            ReadError::at_top(&tree, rule, message, help)
        };
        Manifest::reference("").rebase(old, new).map_err(|error| refusal(Rule::InvalidUri, error))?;
        match self.read_tree(&tree, 0) {
            Ok(mut reading) => {
                _ = reading.document.rebase(old, new).map_err(|error| refusal(Rule::DuplicateId, error))?
            }
            Err(error) if error.finding().rule() == Rule::UnsupportedVersion => {}
            Err(error) => return Err(error),
        }
        let (old, new, mut changes) = (old.trim_end_matches('/'), new.trim_end_matches('/'), Vec::new());
        if old != new {
            let quoted = Value::from(new).to_string();
            find_moves(tree.root(), (old, &quoted[1..quoted.len() - 1]), &mut changes);
        }
        Ok(EditedText::new(&text, encoding, changes))
    }
}

/// Only the base is replaced, so the rest of each address keeps its escapes.
fn find_moves(node: Node<'_>, (old, new): (&str, &str), changes: &mut Vec<(Range<usize>, String)>) {
    if node.as_str().is_some_and(|address| below_base(&address, old).is_some()) {
        let written = &node.raw()[1..];
        let length = old.chars().fold(0, |length, character| match written.as_bytes()[length..] {
            [b'\\', b'u', ..] => length + r"\u0000".len() * character.len_utf16(),
            [b'\\', ..] => length + 2,
            _ => length + character.len_utf8(),
        });
        let new = if written[..length].contains(r"\/") { new.replace('/', r"\/") } else { new.to_owned() };
        changes.push((node.start() + 1..node.start() + 1 + length, new));
    }
    for inner in node.children().filter(|inner| !STAYING.contains(&inner.key())) {
        find_moves(inner, (old, new), changes);
    }
}
