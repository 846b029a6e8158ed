//! Writes into a text what was added to its document in memory.

use super::EditedText;
use crate::check::TopLevel;
use crate::fix::passes::KEY_ORDER;
use crate::json::{DEPTH_CEILING, Edit, Finder, Node, Patch, Tree};
use crate::read::{ReadError, Reader};
use crate::resource::Document;
use std::ops::Range;

impl Reader {
    /// Lets `change` add to a text's document, and inserts the additions in the text's own indentation.
    ///
    /// New properties are written, and new items at the end of an array. Any other change is not, and nor are the
    /// reader's repairs. An addition is left out where the text has something in its way, such as a `null`.
    ///
    /// # Errors
    ///
    /// As [`Reader::read`].
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// use iiif_builder::{Document, Reader};
    ///
    /// let edited = Reader::new().add_to_text(r#"{"type": "Canvas", "label": "Map"}"#, |document| {
    ///     if let Document::Canvas(canvas) = document {
    ///         canvas.width = Some(600.into());
    ///     }
    /// })?;
    /// assert_eq!(edited.bytes(), br#"{"type": "Canvas", "label": "Map", "width": 600}"#);
    /// # Ok::<(), iiif_builder::ReadError>(())
    /// ```
    pub fn add_to_text(
        &self,
        input: impl AsRef<[u8]>,
        change: impl FnOnce(&mut Document),
    ) -> Result<EditedText, ReadError> {
        let (text, encoding) = self.decode(input.as_ref())?;
        let tree = self.parse(&text)?;
        let mut reading = self.read_tree(&tree, 0)?;
        // A document that is too deep to be written fails as an empty text does.
        let before = reading.document.to_json().unwrap_or_default();
        change(&mut reading.document);
        let after = reading.document.to_json().unwrap_or_default();
        let unbounded = Self::new().max_depth(DEPTH_CEILING);
        let (before, after) = (unbounded.parse(&before)?, unbounded.parse(&after)?);

        let (mut finder, mut edits) = (Finder::default(), Vec::new());
        find_additions(before.root(), after.root(), &mut Finder::default(), &mut |outer, position, added| {
            let source = reading.source_map.source(tree.root(), &outer.pointer(), &mut finder);
            let edit = match source.node {
                node if !source.is_exact || node.kind() != outer.kind() => return,
                node if node.is_array() => Edit::insert_item(node.len() + position - outer.len(), added.to_value()),
                node if finder.child(node, added.key()).is_none() => Edit::insert(added.key(), added.to_value()),
                _ => return,
            };
            edits.push([edit.at(source.node.pointer())]);
        });
        let mut patch = Patch::new(&tree, KEY_ORDER);
        edits.iter().for_each(|edit| _ = patch.add(edit));
        let (edited, changes) = patch.apply();
        let mut changes = Vec::from_iter(changes.ranges().map(|(old, new)| on_own_lines(&tree, old, &edited[new])));
        changes.sort_by_key(|(old, _)| old.start);
        Ok(EditedText::new(&text, encoding, changes))
    }
}

/// Puts a new last property before the old last one, whose line would otherwise gain a comma and show in a diff.
fn on_own_lines(tree: &Tree<'_>, old: Range<usize>, new: &str) -> (Range<usize>, String) {
    let (separator, property) = new.split_at(new.find('"').unwrap_or(0));
    let last = tree.node_at(old.start - 1);
    if separator.starts_with(',') && separator.contains('\n') && last.has_key() {
        (last.key_start()..last.key_start(), [property, separator].concat())
    } else {
        (old, new.to_owned())
    }
}

/// Calls `found` with each array or object of `before` that gains something, and with the new value and its position.
fn find_additions<'t>(
    before: Node<'t>,
    after: Node<'t>,
    finder: &mut Finder<'t>,
    found: &mut dyn FnMut(Node<'t>, usize, Node<'t>),
) {
    if before.kind() != after.kind() || before.raw() == after.raw() {
        return;
    }
    for (position, inner) in after.children().enumerate() {
        match if after.is_array() { before.child(position) } else { finder.child(before, inner.key()) } {
            Some(old) => find_additions(old, inner, finder, found),
            None => found(before, position, inner),
        }
    }
}
