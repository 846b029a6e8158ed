//! What a builder leaves on an object until `build()`.

use thin_vec::ThinVec;

/// A fault that a builder met, for the checker to report at the object's pointer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BuildFault {
    /// Why no thumbnail could be derived. It holds until the object has one.
    ThumbnailNotDerived(String),
    /// The cover names no Canvas. It holds while the Manifest has the thumbnail with this id.
    UnknownCover(Option<String>),
    /// Why no image could be made from a service.
    UnusableService(String),
    /// What was inside the object was nested too deeply, and has been cut off.
    TooDeep,
    /// The Canvas to borrow is not in its source. This is the message.
    NotBorrowed(String),
    /// This entry of a table of contents starts before the one that is listed before it.
    OutOfOrder,
    /// On a Manifest, a hint for the finding about a key that no Canvas has.
    MistypedKey {
        /// The key that a link has.
        written: String,
        /// The key of a Canvas that is nearly the same.
        meant: String,
    },
}

/// No part of the document: it is never written, and does not count when objects are compared.
#[derive(Clone, Debug)]
pub struct Pending(Option<ThinVec<BuildFault>>);

impl Pending {
    pub const NONE: Self = Self(None);

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    pub fn faults(&self) -> &[BuildFault] {
        self.0.as_deref().unwrap_or_default()
    }

    pub fn push(&mut self, fault: BuildFault) {
        self.0.get_or_insert_default().push(fault);
    }

    pub fn retain(&mut self, keep: impl FnMut(&BuildFault) -> bool) {
        if let Some(faults) = &mut self.0 {
            faults.retain(keep);
        }
    }
}

impl PartialEq for Pending {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
