//! The short description of an image service that a Manifest carries.

use super::{Abilities, Feature, Level, UNIVERSAL_VIEWER_WIDTHS, Version};
use crate::schema::Properties;
use crate::service::{ImageProfile, ImageService, ListedSize, ProfileDescription, Service};
use crate::value::{List, OneOrMany, Size};

impl ImageService {
    /// The description that a manifest needs, in the form that its version requires: id, type,
    /// level and sizes, any services inside it, at level 0 also its tiles and extra features, and
    /// in version 3 any limits that the image exceeds.
    ///
    /// A service inside it gets the `@type` and `@id` that Presentation 3 requires and that an
    /// older `info.json` leaves out.
    ///
    /// `None` if its version or level is unknown.
    pub fn to_reference(&self) -> Option<Self> {
        let abilities = Abilities::of(self)?;
        let mut reference = abilities.bare_reference(self.base(), abilities.level, |_| true);
        // A static service needs files of Universal Viewer's widths even if they enlarge the image.
        let is_static = abilities.level == Level::Zero && !abilities.has(Feature::SizeByW);
        let is_kept =
            |size: &Size| abilities.can_reach(*size) || (is_static && UNIVERSAL_VIEWER_WIDTHS.contains(&size.width));
        reference.sizes = list_of(self.listed_sizes().filter(is_kept), self.sizes.len());
        if abilities.level == Level::Zero {
            (reference.width, reference.height) = (self.width, self.height);
            reference.tiles = self.tiles.clone();
            if abilities.exceeds_level() {
                abilities.add_extras(&mut reference);
            }
        }
        // Without these, `max` would pass for the full size.
        if abilities.version == Version::V3 && abilities.full.is_some_and(|full| !abilities.limits.allow(full)) {
            abilities.add_size_and_limits(&mut reference);
        }
        Some(reference)
    }

    /// As [`to_reference`](Self::to_reference), with the extras that show `url` to be served.
    #[doc(hidden)]
    pub fn to_reference_for(&self, url: &str) -> Option<Self> {
        let mut reference = self.to_reference()?;
        if (self.may_have_extras() || !self.extensions.is_empty()) && reference.refuses(url) {
            Abilities::of(self)?.add_extras(&mut reference);
        }
        Some(reference)
    }
}

/// `sizes` as a service lists them, with no allocation if there are none.
pub(super) fn list_of(sizes: impl Iterator<Item = Size>, capacity: usize) -> List<ListedSize> {
    let mut sizes = sizes.peekable();
    if sizes.peek().is_none() {
        return List::default();
    }
    let mut list = List::with_capacity(capacity);
    sizes.for_each(|size| list.push(size.into()));
    list
}

impl Abilities<'_> {
    /// The service's id and type at this level, with those of its own services that `keep` approves.
    #[inline]
    pub(super) fn bare_reference(&self, base: &str, level: Level, keep: fn(&Service) -> bool) -> ImageService {
        let mut reference = ImageService::of(base.into(), self.version, level);
        let nested = &self.service.details.service;
        if !nested.is_empty() {
            let named = |(position, service): (usize, &Service)| {
                service.clone().with_identity(&format!("{base}/info.json#service-{}", position + 1))
            };
            let kept: Vec<_> = nested.iter().enumerate().map(named).filter(keep).collect();
            if !kept.is_empty() {
                reference.details.service = OneOrMany::many(kept);
            }
        }
        reference
    }

    pub(super) fn add_size_and_limits(&self, reference: &mut ImageService) {
        let is_limited = self.full.is_some_and(|full| !self.limits.allow(full));
        // An older reference has no place for limits, and its size alone would promise too much.
        if is_limited && self.version != Version::V3 {
            return;
        }
        (reference.width, reference.height) = (self.service.width, self.service.height);
        if is_limited {
            let (own, kept) = (&*self.service.details, &mut *reference.details);
            (kept.max_width, kept.max_height, kept.max_area) = (own.max_width, own.max_height, own.max_area);
        }
    }

    /// Adds the features, formats and qualities that the service has beyond its level, and with
    /// them the limits to which they can be used.
    pub(super) fn add_extras(&self, reference: &mut ImageService) {
        let own = &*self.service.details;
        if !(own.extra_features.is_empty() && own.extra_formats.is_empty() && own.extra_qualities.is_empty()) {
            let kept = &mut *reference.details;
            kept.extra_features = own.extra_features.clone();
            kept.extra_formats = own.extra_formats.clone();
            kept.extra_qualities = own.extra_qualities.clone();
            (kept.max_width, kept.max_height, kept.max_area) = (own.max_width, own.max_height, own.max_area);
        }
        if reference.profile.len() == 1 {
            for description in self.descriptions() {
                let known =
                    ProfileDescription { extensions: ProfileDescription::BLANK.extensions, ..description.clone() };
                reference.profile.push(ImageProfile::Description(Box::new(known)));
            }
        }
        for key in ["formats", "qualities"].into_iter().filter(|_| self.version == Version::V1) {
            if let Some(names) = self.service.extensions.get(key) {
                reference.extensions.insert(key, names.clone());
            }
        }
    }
}
