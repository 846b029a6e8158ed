//! The description of an image service.

use super::{Checker, lacks};
use crate::finding::{Fix, Rule};
use crate::image::url::without_info;
use crate::image::{Level, Version};
use crate::json::{Edit, quoted};
use crate::service::{ImageProfile, ImageService, ServiceType};
use crate::value::Context;
use crate::visit::Cursor;

impl Checker<'_> {
    #[inline]
    pub(super) fn image_service(&mut self, service: &ImageService, at: &Cursor<'_>) {
        let base = service.base();
        if base.len() != service.id.as_str().len() {
            self.report_id_suffix(service, base, at);
        }
        self.dimensions(service.width, service.height, None, at);
        for (position, size) in service.sizes.iter().enumerate() {
            if size.size().is_none() {
                let sizes = at.key("sizes");
                let at = &sizes.index(position);
                self.dimensions(size.width, size.height, None, at);
                self.require(size.width.is_some(), "width", "size", &size.extensions, at);
                self.require(size.height.is_some(), "height", "size", &size.extensions, at);
            }
        }
        for (position, tiles) in service.tiles.iter().enumerate() {
            let property = at.key("tiles");
            let at = &property.index(position);
            self.dimensions(tiles.width, tiles.height, None, at);
            self.require(tiles.width.is_some(), "width", "set of tiles", &tiles.extensions, at);
            self.require(!tiles.scale_factors.is_absent(), "scaleFactors", "set of tiles", &tiles.extensions, at);
            if let Some(position) = tiles.scale_factors.iter().position(|factor| !factor.is_valid()) {
                let message = format!("the scale factor {} is not a positive integer", tiles.scale_factors[position]);
                self.report(
                    Rule::InvalidDimension,
                    &at.key("scaleFactors").index(position),
                    message,
                    "write a whole number above 0",
                );
            }
        }

        let is_usual = matches!(service.kind, Some(ServiceType::Image3))
            && service.context.is_none()
            && !service.profile.is_array()
            && matches!(service.profile_name(), Some("level0" | "level1" | "level2"));
        if !is_usual {
            self.image_service_type(service, at);
            self.image_profile(service, at);
        }
    }

    #[cold]
    fn report_id_suffix(&mut self, service: &ImageService, base: &str, at: &Cursor<'_>) {
        let id = service.id.as_str();
        let message = format!(
            "{} is not a service's base URI, so viewers that append to it ask for the wrong address",
            quoted(id)
        );
        let is_sure = without_info(id.trim_end_matches('#')) == base;
        let fix = if is_sure { Fix::safe } else { Fix::guess }(Edit::replace(base));
        self.report_fix(Rule::ServiceIdSuffix, &at.key(service.form.spell("id")), message, fix);
    }

    fn image_service_type(&mut self, service: &ImageService, at: &Cursor<'_>) {
        let (Some(kind), in_context) = (&service.kind, version_in_context(service)) else { return };
        let (version, type_at) = (service.version(), &at.key(service.form.spell("type")));
        if let ServiceType::Other(name) = kind {
            let message = format!("{} is not a type of service that viewers know", quoted(name.as_str()));
            return match ServiceType::implied_by(service.profile_name(), None).or(version.map(Version::service_type)) {
                Some(meant) => {
                    let is_sure = version.is_none_or(|version| version.service_type() == meant);
                    let fix = if is_sure { Fix::safe } else { Fix::guess }(Edit::replace(meant.as_str()));
                    self.report_fix(Rule::ServiceTypeMismatch, type_at, message, fix);
                }
                None => self.report(Rule::ServiceTypeMismatch, type_at, message, BY_ITS_INFO),
            };
        }
        let Some(other) = in_context.filter(|other| version != Some(*other)) else {
            return;
        };
        let message =
            format!("this {kind} has the context of Image API {}, so clients cannot tell its version", other.number());
        let (edit, change) = if service.profile_name().and_then(Version::named_in) == Some(other) {
            let meant = other.service_type();
            (Edit::replace(meant.as_str()).at(type_at.pointer()), format!("write the type \"{meant}\""))
        } else {
            (Edit::remove(), "remove the context".to_owned())
        };
        let help = format!("{change}, if its info.json agrees");
        let is_alone = service.context.as_ref().is_some_and(|context| context.entries().len() == 1);
        let fix = is_alone.then(|| Fix::guess(edit));
        self.report_with(Rule::ServiceTypeMismatch, &at.key("@context"), message, help, fix);
    }

    fn image_profile(&mut self, service: &ImageService, at: &Cursor<'_>) {
        let Some(profile) = service.profile_name() else {
            if lacks(false, &service.extensions, "profile") {
                self.report_missing_profile(at);
            }
            return;
        };
        let Some(version) = service.version() else { return };
        let property = &at.key("profile");
        let Some(level) = service.level() else {
            let message = format!("{} is not a compliance level of this service's version", quoted(profile));
            let help = format!("write level 0, 1 or 2 in the form \"{}\"", Level::One.profile(version));
            return self.report(Rule::UnknownImageProfile, property, message, help);
        };
        let right = level.profile(version);
        if service.profile.is_array() && version != Version::V2 {
            let message = "only an Image API 2 service has a `profile` that is an array";
            if service.profile.len() == 1 {
                self.report_fix(Rule::UnknownImageProfile, property, message, Fix::safe(Edit::replace(right)));
            } else {
                let help =
                    format!("write \"{right}\", and list what else it supports in `extraFeatures` and `extraFormats`");
                self.report(Rule::UnknownImageProfile, property, message, help);
            }
        } else if profile != right && (version == Version::V3 || Version::named_in(profile) != Some(version)) {
            // A profile of another version may be right, and the type wrong.
            let is_sure = Version::named_in(profile).is_none_or(|named| {
                named == version
                    || (named != Version::V1 && version != Version::V1 && version_in_context(service) != Some(named))
            });
            let first = service.profile.iter().position(|entry| matches!(entry, ImageProfile::Name(_)));
            let edit = Edit::replace(right).at(property.member(&service.profile, first.unwrap_or(0)).pointer());
            let message = format!("{} is not a compliance level of this service's version", quoted(profile));
            self.report_fix(
                Rule::UnknownImageProfile,
                property,
                message,
                if is_sure { Fix::safe(edit) } else { Fix::guess(edit) },
            );
        }
    }
}

pub(super) const BY_ITS_INFO: &str = "write \"ImageService3\" or \"ImageService2\", as its info.json says";

fn version_in_context(service: &ImageService) -> Option<Version> {
    service.context.iter().flat_map(Context::uris).find_map(Version::named_in)
}
