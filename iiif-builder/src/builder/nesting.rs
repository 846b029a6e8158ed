//! Keeps nested Ranges and Collections shallow enough to drop, clone and write.
//!
//! Each of those recurses, so a tree that is too deep for any reader is refused as it is put
//! together, before it can exhaust the stack.

use iiif_model::{Collection, CollectionItem, Extensions, Range, RangeItem, Rule, draft};

/// Two levels of JSON each, so the checker's limit of 127 is passed first.
const MAX_HEIGHT: usize = 64;

pub(super) fn bounded_range(range: Range) -> Range {
    fn exceeds(range: &Range, height: usize) -> bool {
        height == 0
            || range.items.iter().any(|item| matches!(item, RangeItem::Range(inner) if exceeds(inner, height - 1)))
    }
    if !exceeds(&range, MAX_HEIGHT) {
        return range;
    }
    let mut reference = range.to_reference();
    refuse(&mut reference.extensions, "Ranges");
    reference
}

pub(super) fn bounded_collection(collection: Collection) -> Collection {
    fn exceeds(collection: &Collection, height: usize) -> bool {
        let is_too_high = |item: &_| matches!(item, CollectionItem::Collection(inner) if exceeds(inner, height - 1));
        height == 0 || collection.items.iter().any(is_too_high)
    }
    if !exceeds(&collection, MAX_HEIGHT) {
        return collection;
    }
    let mut reference = collection.to_reference();
    refuse(&mut reference.extensions, "Collections");
    reference
}

fn refuse(extensions: &mut Extensions, what: &str) {
    let message = format!("{what} are nested more than {MAX_HEIGHT} deep here");
    let help = "flatten them, or publish the inner ones as documents of their own";
    draft::note(extensions, Rule::LimitExceeded, message, help.to_owned());
}
