//! What the builders and the macros share: documents whose boilerplate is not yet written.
//!
//! This module serves `iiif-builder` and `iiif-macros`, which are released with this crate. It is
//! no part of the public API.

mod borrowing;
mod complete;
mod extent;
mod fill;
mod finder;
mod finish;
mod names;
mod start;
pub mod template;

pub use crate::check::thumbnail::{LARGEST_THUMBNAIL, NARROWEST_USEFUL, displayable_format};
pub use crate::image::shown::{Shown, default_path, shown};
pub use crate::json::{MAX_DEPTH, Printable, is_plain_string, quoted};
pub use crate::schema::{BuildFault, Object};
pub use crate::value::html::{ALLOWED_TAGS, is_allowed_attribute, literal_description, literal_label, push_escaped};
pub use crate::value::id::{PendingId, Referent};
pub use crate::value::into_text::{Literal, Text, add_description, add_label, description, label};
pub use crate::value::rebase::{below_base, rebased};
pub use borrowing::{add_extensions, is_reference, well_formed};
pub use complete::{Complete, complete_keyed};
pub use extent::fit_to_content;
pub use finder::{CanvasFinder, OwnIds};
pub use finish::finish;

use crate::schema::Extensions;
use crate::value::Id;

/// An id that is worked out when the document is completed.
#[inline]
pub fn pending(pending: PendingId) -> Id {
    Id::pending(pending)
}

/// What a pending id waits for.
pub fn as_pending(id: &Id) -> Option<&PendingId> {
    id.as_pending()
}

/// The id of a part of a resource, with the fragment spelt as it is given.
pub fn with_fragment(id: &Id, fragment: String) -> Id {
    id.with_fragment_text(fragment)
}

/// An error for text that a builder's type cannot read.
pub fn parse_error(message: String, help: &str) -> crate::finding::ParseError {
    crate::finding::ParseError::new(message, help)
}

/// Whether the object, or its value under `key`, is kept as it was because it could not be read.
pub fn is_unreadable(extensions: &Extensions, key: &str) -> bool {
    extensions.may_hold(key)
}

/// Leaves a fault on an object, for the checker to report at that object's pointer.
pub fn add_fault(object: &mut impl Object, fault: BuildFault) {
    object.pending_mut().push(fault);
}

/// The faults that were left on an object.
pub fn faults(object: &impl Object) -> &[BuildFault] {
    object.pending().faults()
}
