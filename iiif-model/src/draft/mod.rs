//! What the builders and the macros share: documents whose boilerplate is not yet written.
//!
//! This module serves `iiif-builder` and `iiif-macros`, which are released with this crate. It is
//! no part of the public API.

mod complete;
mod extent;
mod names;
mod template;
mod walk;

pub use crate::check::thumbnail::{LARGEST_THUMBNAIL, NARROWEST_USEFUL};
pub use crate::html::{ALLOWED_TAGS, is_allowed_attribute, push_escaped};
pub use crate::value::id::{Pending, Referent};
pub use crate::value::into_text::{Literal, Text};
pub use complete::Complete;
pub use extent::fit_to_content;
pub use template::{Expected, Marker, check_template, fill_template};

use crate::html::{literal_description, literal_label};
use crate::value::extensions::Note;
use crate::{Extensions, Id, IntoDescription, IntoLabel, LanguageMap, Rule};

/// An id that is settled when the document is completed.
#[inline]
pub fn pending(pending: Pending) -> Id {
    Id::pending(pending)
}

/// What a pending id waits for.
pub fn as_pending(id: &Id) -> Option<&Pending> {
    id.as_pending()
}

/// The id of a part of a resource, with the fragment spelt as it is given.
pub fn with_fragment(id: &Id, fragment: String) -> Id {
    id.with_fragment_text(fragment)
}

/// Leaves a finding on an object, for the checker to report at that object's pointer.
pub fn note(extensions: &mut Extensions, rule: Rule, message: String, help: String) {
    extensions.note(Note { rule, message, help });
}

/// Moves the notes of an object that is left out to the object that would have held it.
pub fn move_notes(from: &Extensions, to: &mut Extensions) -> bool {
    from.notes().iter().for_each(|note| to.note(note.clone()));
    !from.notes().is_empty()
}

/// A label's language map, with plain text kept literal.
#[inline]
pub fn label(text: impl IntoLabel) -> LanguageMap {
    text.into_map(literal_label)
}

/// A description's language map, with plain text kept literal.
#[inline]
pub fn description(text: impl IntoDescription) -> LanguageMap {
    text.into_map(literal_description)
}

/// Takes back the notes of one rule, once their cause is gone.
#[inline]
pub fn forget_notes(extensions: &mut Extensions, rule: Rule) {
    extensions.forget_notes(rule);
}

/// Whether the object, or its value under `key`, is kept as it was because it could not be read.
pub fn is_unreadable(extensions: &Extensions, key: &str) -> bool {
    extensions.stands_for().is_some() || extensions.contains_key(key)
}
