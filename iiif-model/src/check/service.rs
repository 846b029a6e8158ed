//! Services, and how an image's id agrees with its own.

use super::ids::IdRequirement;
use super::{Checker, lacks};
use crate::finding::{Rule, closest};
use crate::image::{ImageUrl, Level, Version};
use crate::json::quoted;
use crate::resource::Content;
use crate::schema::{Form, Object};
use crate::service::{ImageService, Service, ServiceType};
use crate::value::vocabulary::Vocabulary;
use crate::value::{Foreign, Id, OneOrMany};
use crate::visit::Cursor;
use serde_json::Value;

impl<'a> Checker<'a> {
    #[inline]
    pub(super) fn service(&mut self, service: &'a Service, at: &Cursor<'_>) {
        match service {
            Service::Image(image) => {
                self.identity(image, Some(&image.id), image.kind.as_ref(), at);
                self.image_service(image, at);
                self.nested_services(&image.details.service, image.kind.as_ref(), at);
            }
            Service::Search(search) => {
                self.identity(&**search, Some(&search.id), search.kind.as_ref(), at);
                self.nested_services(&search.service, search.kind.as_ref(), at);
            }
            Service::Auth(auth) => {
                // Both versions let a service that the reader never visits go without an id.
                let is_external = auth.profile.as_ref().is_some_and(|profile| profile.ends_with("external"));
                let id = Some(&auth.id).filter(|id| !(is_external && id.is_missing()));
                self.identity(&**auth, id, auth.kind.as_ref(), at);
                self.nested_services(&auth.service, auth.kind.as_ref(), at);
            }
            Service::Other(_) => {}
        }
    }

    #[inline]
    fn nested_services(&mut self, services: &'a OneOrMany<Service>, outer: Option<&ServiceType>, at: &Cursor<'_>) {
        if !services.is_absent() && !services.is_array() && outer.is_some_and(ServiceType::is_current) {
            let message = "`service` holds an object where an array belongs";
            self.report(
                Rule::ExpectedArray,
                &at.key("service"),
                message,
                "put square brackets around it, even for one item",
            );
        }
    }

    #[inline]
    fn identity<T: Object>(&mut self, service: &T, id: Option<&Id>, kind: Option<&ServiceType>, at: &Cursor<'_>) {
        let (form, extensions) = (service.form(), service.extensions());

        let has_id = id.is_some_and(|id| !id.is_missing());
        if let Some(id) = id.filter(|_| has_id) {
            self.uri(id, IdRequirement::Loadable, &at.key(form.spell("id")));
        } else if lacks(id.is_none(), extensions, form.spell("id")) {
            self.report_missing_identity(Rule::MissingId, "id", at);
        }
        match kind {
            Some(kind)
                if form != Form::PLAIN
                    && has_id
                    && !extensions.contains_key("id")
                    && !extensions.contains_key("type") =>
            {
                self.key_style(form, kind, at)
            }
            None if lacks(false, extensions, form.spell("type")) => {
                self.report_missing_identity(Rule::MissingType, "type", at)
            }
            _ => {}
        }
    }

    fn report_missing_identity(&mut self, rule: Rule, key: &str, at: &Cursor<'_>) {
        let help = match key {
            "id" => "add its address",
            _ => "add its type and profile, such as \"ImageService3\" and \"level1\", which an image's info.json gives",
        };
        self.report(rule, at, format_args!("this service has neither `{key}` nor `@{key}`"), help);
    }

    fn key_style(&mut self, form: Form, kind: &ServiceType, at: &Cursor<'_>) {
        let is_current = kind.is_current();
        if form.at_id != form.at_type || is_current {
            let (id, type_key) = (form.spell("id"), form.spell("type"));
            let help = if is_current { "write `id` and `type`" } else { "write `@id` and `@type`" };
            let message = format!(
                "this {} has `{id}` with `{type_key}`, so clients that expect its version's keys miss it",
                quoted(kind.as_str())
            );
            self.report(Rule::ServiceKeyStyle, &at.key(id), message, help);
        }
    }

    pub(super) fn foreign_service(&mut self, service: &Foreign, at: &Cursor<'_>) {
        let value = service.as_value();
        if !value.is_object() {
            if !self.was_read() {
                self.report(
                    Rule::WrongValueType,
                    at,
                    "this service is not an object",
                    "write an object with `id` and `type`",
                );
            }
            return;
        }

        for (rule, key, legacy_key) in [(Rule::MissingId, "id", "@id"), (Rule::MissingType, "type", "@type")] {
            match [key, legacy_key].into_iter().find_map(|key| Some((key, value.get(key)?))) {
                None => self.report_missing_identity(rule, key, at),
                Some((_, found)) if found.is_string() || self.is_placeholder(found) => {}
                Some((spelt, _)) => self.report(
                    Rule::WrongValueType,
                    &at.key(spelt),
                    format_args!("`{spelt}` is not a string"),
                    "write a string",
                ),
            }
        }
        self.foreign_type(service, at);
        if let Some(context) = value.get("@context") {
            self.untyped_context(context, &at.key("@context"));
        }
        if value.get("profile").is_none() {
            self.report_missing_profile(at);
        }
    }

    /// Reports a type that is most likely meant as a known one. Other versions of an API are not.
    fn foreign_type(&mut self, service: &Foreign, at: &Cursor<'_>) {
        let value = service.as_value();
        let Some(kind) = service.kind().filter(|kind| !kind.ends_with(|last: char| last.is_ascii_digit())) else {
            return;
        };
        let is_image = kind.to_ascii_lowercase().contains("image")
            && value.get("profile").and_then(Value::as_str).and_then(Level::named_by).is_some();
        let help = match closest(kind, ServiceType::KNOWN.iter().copied()) {
            _ if is_image => "write \"ImageService3\" or \"ImageService2\", as its info.json says".to_owned(),
            Some(meant) => format!("write the type with its version, such as \"{meant}\""),
            None => return,
        };
        let at = at.key(if value.get("type").is_some() { "type" } else { "@type" });
        self.report(
            Rule::UnknownTerm,
            &at,
            format_args!("{} is not a type of service that viewers know", quoted(kind)),
            help,
        );
    }

    fn report_missing_profile(&mut self, at: &Cursor<'_>) {
        self.report(
            Rule::MissingProfile,
            at,
            "this service has no `profile`",
            "add the profile that says what it supports",
        );
    }

    #[inline]
    fn image_service(&mut self, service: &ImageService, at: &Cursor<'_>) {
        let base = true_base(service);
        if base.len() != service.id.as_str().len() {
            let message = format!(
                "{} is not a service's base URI, so viewers that append to it ask for the wrong address",
                quoted(service.id.as_str())
            );
            self.report(
                Rule::ServiceIdSuffix,
                &at.key(service.form.spell("id")),
                message,
                format_args!("write {}", quoted(base)),
            );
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

        match (service.profile_name(), service.version()) {
            (Some("level0" | "level1" | "level2"), Some(Version::V3)) | (Some(_), None) => {}
            (Some(profile), Some(version)) => {
                let level = service.level();
                if level.is_none() || version == Version::V3 || Version::named_in(profile) != Some(version) {
                    let right = level.unwrap_or(Level::One).profile(version);
                    let help = if level.is_some() {
                        format!("write \"{right}\"")
                    } else {
                        format!("write level 0, 1 or 2 in the form \"{right}\"")
                    };
                    self.report(
                        Rule::UnknownImageProfile,
                        &at.key("profile"),
                        format_args!("{} is not a compliance level of this service's version", quoted(profile)),
                        help,
                    );
                }
            }
            (None, _) if lacks(false, &service.extensions, "profile") => self.report_missing_profile(at),
            (None, _) => {}
        }
    }

    /// With a service beside it, such an id is reported by `image_and_services`.
    #[inline]
    pub(super) fn image_is_not_info(&mut self, image: &Content, at: &Cursor<'_>) {
        if let Some(base) = image.id.as_str().strip_suffix("/info.json").filter(|_| image.is_image())
            && !image.image_services().any(|service| service.base() == base)
        {
            let help = format!("write the address of an image, and list {} in `service`", quoted(base));
            self.report(
                Rule::ImageIdIsService,
                &at.key("id"),
                "this image's id is the address of a service's info.json",
                help,
            );
        }
    }

    #[inline]
    pub(super) fn image_and_services(&mut self, image: &Content, at: &Cursor<'_>) {
        let id = image.id.as_str();
        let Some(first) = image.image_services().find(|service| !service.id.is_missing()).filter(|_| !id.is_empty())
        else {
            return;
        };
        let usual = id.strip_prefix(first.base());
        let size = usual.and_then(|request| request.strip_prefix("/full/")?.strip_suffix("/0/default.jpg"));
        if size.is_some_and(|size| size == "max" || size.bytes().all(|byte| byte.is_ascii_digit() || byte == b',')) {
            return;
        }
        let at = &at.key("id");
        let as_base = id.strip_suffix("/info.json").unwrap_or(id).trim_end_matches('/');
        if let Some(service) = image.image_services().find(|service| service.base() == as_base) {
            let whole = if service.version() == Some(Version::V2) { "full" } else { "max" };
            let base = true_base(service);
            let help = if base == as_base {
                format!(
                    "write the address of an image, such as {}",
                    quoted(&format!("{base}/full/{whole}/0/default.jpg"))
                )
            } else {
                format!("keep it, and give the service the id {}", quoted(base))
            };
            return self.report(Rule::ImageIdIsService, at, "this image's id is the address of its service", help);
        }
        let Some(url) = ImageUrl::parse(id) else { return };
        let mut own_services = image.image_services().filter(|service| service.base() == url.base).peekable();
        if own_services.peek().is_none() && true_base(first) != url.base {
            let message =
                format!("this image is served from {}, but its service is {}", quoted(url.base), quoted(first.base()));
            self.report(
                Rule::ImageIdContradictsService,
                at,
                message,
                "start the image's id with the service's id, with the same percent-encoding",
            );
        } else if url.size == "full" && own_services.all(|service| service.version() == Some(Version::V3)) {
            self.report(
                Rule::SizeFullOnImage3,
                at,
                "this id asks an Image API 3 service for the size `full`, which strict servers refuse",
                "write `max` as the size",
            );
        }
    }
}

/// The service's id without anything that was left on its end.
#[inline]
fn true_base(service: &ImageService) -> &str {
    let base = service.base();
    let has_extension = base.bytes().rev().find(|byte| matches!(byte, b'.' | b'/')) == Some(b'.');
    has_extension.then(|| ImageUrl::parse(base)).flatten().map_or(base, |url| url.base)
}
