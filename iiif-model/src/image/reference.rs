//! The short description of an image service that a Manifest carries.

use super::{Level, Version};
use crate::service::ImageService;
use crate::value::OneOrMany;

impl ImageService {
    /// The description that a manifest needs, in the form that its version requires: id, type
    /// and level, any services inside it, at level 0 the sizes and tiles that it has, and in
    /// version 3 any limits that the image exceeds.
    ///
    /// `None` if its version or level is unknown.
    #[inline]
    pub fn to_reference(&self) -> Option<Self> {
        let level = self.level()?;
        let mut reference = self.to_bare_reference(self.version()?, level);
        if level == Level::Zero {
            (reference.width, reference.height) = (self.width, self.height);
            reference.sizes = self.listed_sizes().filter(|size| self.can_serve_listed(*size)).map(Into::into).collect();
            reference.tiles = self.tiles.clone();
        }
        // Without these, `max` would pass for the full size.
        if self.size().is_some_and(|full| !self.can_serve_listed(full)) && self.version() == Some(Version::V3) {
            (reference.width, reference.height) = (self.width, self.height);
            let (own, kept) = (&*self.details, &mut *reference.details);
            (kept.max_width, kept.max_height, kept.max_area) = (own.max_width, own.max_height, own.max_area);
        }
        Some(reference)
    }

    /// The service and those inside it, as one of this version and level.
    #[doc(hidden)]
    #[inline]
    pub fn to_bare_reference(&self, version: Version, level: Level) -> Self {
        let mut reference = Self::of(self.base().into(), version, level);
        if !self.details.service.is_empty() {
            reference.details.service = OneOrMany::many(self.details.service.iter().cloned());
        }
        reference
    }
}
