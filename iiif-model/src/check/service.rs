//! What every service needs: an id and a type, under the keys of its version.

use super::ids::{IdRequirement, LONGEST_COPIED};
use super::service_image::BY_ITS_INFO;
use super::{Checker, ResourceRef, is_inside, lacks};
use crate::finding::{Edit, Fix, Rule, closest, quoted};
use crate::image::{ImageUrl, Level, without_info};
use crate::schema::{Extensions, Form};
use crate::service::{Service, ServiceKind, ServiceType};
use crate::value::vocabulary::Vocabulary;
use crate::value::{Foreign, Id, OneOrMany, uri};
use crate::visit::{Cursor, Role};
use serde_json::Value;

impl<'a> Checker<'a> {
    pub(super) fn service(&mut self, service: &'a Service, at: &Cursor<'_>) {
        let (id, kind, form, extensions, nested) = match service {
            Service::Image(it) => (&it.id, it.kind.as_ref(), it.form, &it.extensions, &it.details.service),
            Service::Search(it) => (&it.id, it.kind.as_ref(), it.form, &it.extensions, &it.service),
            Service::Auth(it) => (&it.id, it.kind.as_ref(), it.form, &it.extensions, &it.service),
            Service::Other(_) => return self.note_description(service),
        };
        self.service_id(service, id, form, extensions, at);
        let has_both_spellings = || extensions.contains_key("id") || extensions.contains_key("type");
        if let Some(kind) = kind.filter(|_| form != Form::PLAIN && !id.is_missing() && !has_both_spellings()) {
            self.key_style(form, kind, at);
        } else if lacks(kind.is_some(), extensions, form.spell("type")) {
            self.report_untyped(service.service_type(), true, form.at_id, at);
        }
        if !nested.is_absent() {
            self.nested_services(nested, kind, at);
        }
        match service {
            Service::Image(image) => self.image_service(image, at),
            Service::Search(search) => self.search_service(service, search, at),
            Service::Auth(auth) => self.auth_service(service, auth, at),
            Service::Other(_) => {}
        }
    }

    fn nested_services(&mut self, services: &'a OneOrMany<Service>, outer: Option<&ServiceType>, at: &Cursor<'_>) {
        let property = &at.key("service");
        if !services.is_array() && outer.is_some_and(ServiceType::is_current) {
            self.report_bare("`service` holds an object where an array belongs", property);
        }
        for (position, service) in services.iter().enumerate() {
            self.service_place(service, outer, &property.member(services, position));
        }
    }

    fn service_id(&mut self, service: &Service, id: &Id, form: Form, extensions: &Extensions, at: &Cursor<'_>) {
        // Both versions of Auth let a service that the reader never visits go without an id.
        let is_external =
            || matches!(service, Service::Auth(it) if it.profile.as_ref().is_some_and(|it| it.ends_with("external")));
        if !id.is_missing() {
            let shown = |checker: &Self| {
                let name = without_info(id.as_str().trim_start_matches(['.', '/']));
                let is_named =
                    |base: &String| base.strip_suffix(name).is_some_and(|rest| name.is_empty() || rest.ends_with('/'));
                checker.base_in_owner().filter(|base| matches!(service, Service::Image(_)) && is_named(base))
            };
            self.uri(id, IdRequirement::Loadable, &at.key(form.spell("id")), &shown);
        } else if lacks(is_external(), extensions, form.spell("id")) {
            self.report_missing_service_id(service.service_type(), form.at_type, at);
        }
    }

    /// The base URI in the id of the image that holds a service.
    fn base_in_owner(&self) -> Option<String> {
        let ResourceRef::Content(image) = self.owner else { return None };
        let id = Some(image.id.as_str()).filter(|id| id.len() <= LONGEST_COPIED)?;
        Some(ImageUrl::parse(id)?.base.to_owned()).filter(|base| uri::scan(base).is_ok())
    }

    /// `is_legacy` is whether its keys start with `@`.
    fn report_missing_service_id(&mut self, kind: Option<ServiceType>, is_legacy: bool, at: &Cursor<'_>) {
        let id = match kind.and_then(|kind| kind.kind()) {
            Some(ServiceKind::Image) => self.base_in_owner(),
            Some(_) => None,
            // A service that only holds data is never called, so any name will do.
            None => self
                .base_id()
                .and_then(|base| base.split('#').next())
                .map(|document| format!("{document}#{}", at.pointer().trim_start_matches('/').replace('/', "-"))),
        };
        let fix = id.map(|id| Fix::guess(Edit::insert(if is_legacy { "@id" } else { "id" }, id)));
        self.report_fix_or(Rule::MissingId, at, "this service has neither `id` nor `@id`", fix, "add its address");
    }

    fn report_untyped(&mut self, kind: Option<ServiceType>, is_sure: bool, is_legacy: bool, at: &Cursor<'_>) {
        let edit = kind.map(|kind| Edit::insert(if is_legacy { "@type" } else { "type" }, kind.as_str()));
        let help =
            "add its type and profile, such as \"ImageService3\" and \"level1\", which an image's info.json gives";
        let fix = edit.map(|edit| Fix::new(is_sure, edit));
        self.report_fix_or(Rule::MissingType, at, "this service has neither `type` nor `@type`", fix, help);
    }

    fn key_style(&mut self, form: Form, kind: &ServiceType, at: &Cursor<'_>) {
        let is_current = kind.is_current();
        if form.at_id == form.at_type && !is_current {
            return;
        }
        let (id, type_key) = (form.spell("id"), form.spell("type"));
        let (right_id, right_type) = if is_current { ("id", "type") } else { ("@id", "@type") };
        let message = format_args!(
            "this {} has `{id}` with `{type_key}`, so clients that expect its version's keys miss it",
            quoted(kind.as_str())
        );
        let wrong = [(id, right_id), (type_key, right_type)].into_iter().filter(|(key, right)| key != right);
        // Any pair is allowed, and programs that read a target may expect the one that stands there.
        let renames = wrong.map(|(key, right)| Edit::rename(right).at(at.key(key).pointer()));
        let fix = Fix::of_all(false, renames.collect()).filter(|_| !is_inside(Role::Target, at));
        let help = format!("write `{right_id}` and `{right_type}`");
        self.report_with(Rule::ServiceKeyStyle, &at.key(id), message, help, fix);
    }

    pub(super) fn foreign_service(&mut self, service: &Foreign, at: &Cursor<'_>) {
        let value = service.as_value();
        if !value.is_object() {
            if !self.was_read() {
                let help = "write an object with `id` and `type`";
                self.report(Rule::WrongValueType, at, "this service is not an object", help);
            }
            return;
        }
        let implied = service.implied_service_type();
        let has = |key| value.get(key).is_some();
        let is_legacy = has("@id")
            || has("@type")
            || !(has("id") || has("type") || implied.as_ref().is_none_or(ServiceType::is_current));
        let profile = value.get("profile").and_then(|profile| profile.get(0).unwrap_or(profile).as_str());
        let is_external = implied.is_some() && profile.is_some_and(|profile| profile.ends_with("/external"));
        if !has("id") && !has("@id") && !is_external {
            self.report_missing_service_id(implied.clone(), is_legacy, at);
        }
        if !has("type") && !has("@type") {
            let is_sure = implied.as_ref().zip(profile).is_none_or(|(kind, profile)| match profile.contains('/') {
                true => ServiceType::implied_by(Some(profile), None).as_ref() == Some(kind),
                // Version 2 services are also written with the bare name of a level.
                false => has("@id") != kind.is_current(),
            });
            // The profile says what it is, and the general type adds no claim.
            let general =
                profile.filter(|it| it.contains("://") && Level::named_by(it).is_none()).map(|_| "Service".into());
            self.report_untyped(implied.clone().or(general), is_sure, is_legacy, at);
        }
        let type_key = if has("type") { "type" } else { "@type" };
        for key in [if has("id") { "id" } else { "@id" }, type_key] {
            if value.get(key).is_some_and(|found| !found.is_string() && !self.is_placeholder(found)) {
                let message = format_args!("`{key}` is not a string");
                self.report(Rule::WrongValueType, &at.key(key), message, "write a string");
            }
        }
        self.foreign_type(service, implied, &at.key(type_key));
        if let Some(context) = value.get("@context") {
            self.untyped_context(context, &at.key("@context"));
        }
        if !has("profile") {
            self.report_missing_profile(at);
        }
    }

    /// Reports a type that is most likely meant as a known one. Other versions of an API are not.
    fn foreign_type(&mut self, service: &Foreign, implied: Option<ServiceType>, at: &Cursor<'_>) {
        let Some(kind) = service.kind().filter(|kind| !kind.ends_with(|last: char| last.is_ascii_digit())) else {
            return;
        };
        let has_level = service.as_value().get("profile").and_then(Value::as_str).and_then(Level::named_by).is_some();
        let is_image = has_level && kind.to_ascii_lowercase().contains("image");
        let nearest = closest(kind, ServiceType::KNOWN.iter().copied());
        let rule = if is_image || nearest.is_some() { Rule::UnknownTerm } else { Rule::ServiceTypeMismatch };
        let message = format_args!("{} is not a type of service that viewers know", quoted(kind));
        let fix = implied.map(|kind| Fix::guess(Edit::replace(kind.as_str())));
        let help = match nearest {
            Some(known) if !is_image => format!("write the type with its version, such as \"{known}\""),
            _ if is_image || fix.is_some() => BY_ITS_INFO.to_owned(),
            _ => return,
        };
        self.report_fix_or(rule, at, message, fix, help);
    }

    pub(super) fn report_missing_profile(&mut self, at: &Cursor<'_>) {
        let help = "add the profile that says what it supports";
        self.report(Rule::MissingProfile, at, "this service has no `profile`", help);
    }
}
