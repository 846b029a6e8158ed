//! What borrowing a Canvas needs from inside the model.

use crate::service::Service;
use crate::value::html::{has_markup, inspect, is_taken_for_html, literal_description, tidy_html};
use crate::value::{Context, ContextEntry};

/// Whether a service only refers to a description, by its id and type.
pub fn is_reference(service: &Service) -> bool {
    service.is_reference()
}

/// Adds the entries of `other` that declare an extension, before the last entry.
pub fn add_extensions(context: &mut Context, other: &Context) {
    let is_presentation = |entry: &ContextEntry| matches!(entry, ContextEntry::Uri(uri) if uri.as_str().contains("iiif.io/api/presentation/"));
    let entries = context.as_written_mut();
    for entry in other.entries() {
        if !is_presentation(entry) && !entries.contains(entry) {
            let before_last = entries.len().saturating_sub(1);
            entries.push(entry.clone());
            entries[before_last..].rotate_right(1);
        }
    }
}

/// Text that may hold HTML, with the same words and no `malformed-html`. What cannot be tidied is escaped.
pub fn well_formed(text: &str) -> String {
    let is_sound = if is_taken_for_html(text) { inspect(text).is_ok() } else { !has_markup(text) };
    if is_sound { text.to_owned() } else { tidy_html(text).unwrap_or_else(|| literal_description(text.to_owned())) }
}
