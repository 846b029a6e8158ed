use crate::schema::Group;
use std::fmt;
use std::ops::{Deref, DerefMut};

/// A group of properties that most resources lack. It takes one word until one is set.
///
/// Read and assign its fields as if it were the group itself.
///
/// ```
/// # extern crate iiif_model as iiif_builder;
/// use iiif_builder::{Canvas, Rights};
///
/// let mut canvas = Canvas::new("https://example.org/canvas/1");
/// assert!(canvas.common.rights.is_none());
/// canvas.common.rights = Some(Rights::CC_BY_4_0);
/// ```
#[derive(Clone)]
pub struct Sparse<G>(Option<Box<G>>);

impl<G> Sparse<G> {
    /// A group with no property set.
    pub const fn new() -> Self {
        Self(None)
    }

    #[inline]
    pub(crate) fn allocated(&self) -> Option<&G> {
        self.0.as_deref()
    }

    #[inline]
    pub(crate) fn allocated_mut(&mut self) -> Option<&mut G> {
        self.0.as_deref_mut()
    }
}

impl<G> Default for Sparse<G> {
    fn default() -> Self {
        Self::new()
    }
}

impl<G: Group> Deref for Sparse<G> {
    type Target = G;

    #[inline]
    fn deref(&self) -> &G {
        self.allocated().unwrap_or_else(|| G::shared_blank())
    }
}

impl<G: Group> DerefMut for Sparse<G> {
    fn deref_mut(&mut self) -> &mut G {
        self.0.get_or_insert_with(|| Box::new(G::BLANK))
    }
}

impl<G: Group + PartialEq> PartialEq for Sparse<G> {
    fn eq(&self, other: &Self) -> bool {
        // The first test also ends the recursion of a group that can contain itself.
        (self.0.is_none() && other.0.is_none()) || **self == **other
    }
}

impl<G: Group + fmt::Debug> fmt::Debug for Sparse<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        G::fmt(self, f)
    }
}
