//! The description of an image service.

use super::{Checker, lacks};
use crate::finding::{Edit, Fix, Rule, quoted};
use crate::image::url::base_of;
use crate::image::{Level, Version};
use crate::resource::Content;
use crate::service::{ImageProfile, ImageService, ServiceType};
use crate::value::{Context, Id};
use crate::visit::Cursor;

impl Checker<'_> {
    pub(super) fn image_service(&mut self, service: &ImageService, at: &Cursor<'_>) {
        self.id_suffix(&service.id, &at.key(service.form.spell("id")));
        self.dimensions(None, [service.width, service.height], None, at);
        service.details.rights.iter().for_each(|rights| self.rights(rights, None, &at.key("rights")));
        for (position, size) in service.sizes.iter().enumerate() {
            if size.size().is_none() {
                let sizes = at.key("sizes");
                let at = &sizes.index(position);
                self.dimensions(None, [size.width, size.height], None, at);
                self.require(size.width.is_some(), "width", "size", &size.extensions, at);
                self.require(size.height.is_some(), "height", "size", &size.extensions, at);
            }
        }
        for (position, tiles) in service.tiles.iter().enumerate() {
            let property = at.key("tiles");
            let at = &property.index(position);
            self.dimensions(None, [tiles.width, tiles.height], None, at);
            self.require(tiles.width.is_some(), "width", "set of tiles", &tiles.extensions, at);
            self.require(!tiles.scale_factors.is_absent(), "scaleFactors", "set of tiles", &tiles.extensions, at);
            if let Some(position) = tiles.scale_factors.iter().position(|factor| !factor.is_valid()) {
                let message = format!("the scale factor {} is not a positive integer", tiles.scale_factors[position]);
                let help = "write a whole number above 0";
                self.report(Rule::InvalidDimension, &at.key("scaleFactors").index(position), message, help);
            }
        }
        self.image_service_type(service, at);
        self.image_profile(service, at);
    }

    /// A target may be an image service, which is then held as content.
    pub(super) fn targeted_service(&mut self, target: &Content, at: &Cursor<'_>) {
        let is_service = target.kind.as_ref().is_some_and(|kind| Version::named_by(kind.as_str()).is_some());
        if is_service && target.id.fragment().is_none() {
            self.id_suffix(&target.id, &at.key("id"));
        }
    }

    fn id_suffix(&mut self, id: &Id, at: &Cursor<'_>) {
        let base = base_of(id);
        if base.len() != id.as_str().len() {
            let id = quoted(id.as_str());
            let message =
                format!("{id} is not a service's base URI, so viewers that append to it ask for the wrong address");
            self.report_fix(Rule::ServiceIdSuffix, at, message, Fix::guess(Edit::replace(base)));
        }
    }

    fn image_service_type(&mut self, service: &ImageService, at: &Cursor<'_>) {
        let (Some(kind), in_context) = (&service.kind, version_in_context(service)) else { return };
        let (version, type_at) = (service.version(), &at.key(service.form.spell("type")));
        if let ServiceType::Other(name) = kind {
            let message = format_args!("{} is not a type of service that viewers know", quoted(name.as_str()));
            let likely = ServiceType::implied_by(service.profile_name(), None).or(version.map(Version::service_type));
            let fix = likely.map(|kind| Fix::guess(Edit::replace(kind.as_str())));
            return self.report_fix_or(Rule::ServiceTypeMismatch, type_at, message, fix, BY_ITS_INFO);
        }
        let Some(other) = in_context.filter(|other| version != Some(*other)) else { return };
        let message =
            format!("this {kind} has the context of Image API {}, so clients cannot tell its version", other.number());
        let (edit, change) = if service.profile_name().and_then(Version::named_in) == Some(other) {
            let intended = other.service_type();
            (Edit::replace(intended.as_str()).at(type_at.pointer()), format!("write the type \"{intended}\""))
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
        if !service.profile.is_array() && service.level().is_some_and(|level| level.profile(version) == profile) {
            return;
        }
        let property = &at.key("profile");
        let message = format_args!("{} is not a compliance level of this service's version", quoted(profile));
        let Some(level) = service.level() else {
            let help = format!("write level 0, 1 or 2 in the form \"{}\"", Level::One.profile(version));
            return self.report(Rule::UnknownImageProfile, property, message, help);
        };
        let right = level.profile(version);
        if service.profile.is_array() && version != Version::V2 {
            let message = "only an Image API 2 service has a `profile` that is an array";
            let fix = (service.profile.len() == 1).then(|| Fix::safe(Edit::replace(right)));
            let help =
                format!("write \"{right}\", and list what else it supports in `extraFeatures` and `extraFormats`");
            self.report_fix_or(Rule::UnknownImageProfile, property, message, fix, help);
        } else if profile != right && (version == Version::V3 || Version::named_in(profile) != Some(version)) {
            // Only version 3 forbids the other form. With another version's context, it may be the type that is wrong.
            let named = Version::named_in(profile).filter(|named| *named != version);
            let is_sure = version == Version::V3
                && named.is_none_or(|it| it == Version::V2 && version_in_context(service) != named);
            let first = service.profile.iter().position(|entry| matches!(entry, ImageProfile::Name(_)));
            let edit = Edit::replace(right).at(property.member(&service.profile, first.unwrap_or(0)).pointer());
            self.report_fix(Rule::UnknownImageProfile, property, message, Fix::new(is_sure, edit));
        }
    }
}

pub(super) const BY_ITS_INFO: &str = "write \"ImageService3\" or \"ImageService2\", as its info.json says";

fn version_in_context(service: &ImageService) -> Option<Version> {
    service.context.iter().flat_map(Context::uris).find_map(Version::named_in)
}
