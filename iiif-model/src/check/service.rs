//! What every service needs: an id and a type, under the keys of its version.

use super::ids::IdRequirement;
use super::service_image::BY_ITS_INFO;
use super::target::Owner;
use super::{Checker, lacks};
use crate::finding::{Fix, Rule, closest};
use crate::image::{ImageUrl, Level};
use crate::json::{Edit, quoted};
use crate::schema::{Form, Object};
use crate::service::{Service, ServiceKind, ServiceType};
use crate::value::vocabulary::Vocabulary;
use crate::value::{Foreign, Id, OneOrMany};
use crate::visit::Cursor;
use serde_json::Value;

impl<'a> Checker<'a> {
    #[inline]
    pub(super) fn service(&mut self, service: &'a Service, at: &Cursor<'_>) {
        match service {
            Service::Image(image) => {
                self.identity(service, image, Some(&image.id), image.kind.as_ref(), at);
                self.image_service(image, at);
                if !image.details.service.is_absent() {
                    self.nested_services(&image.details.service, image.kind.as_ref(), at);
                }
            }
            Service::Search(search) => {
                self.identity(service, &**search, Some(&search.id), search.kind.as_ref(), at);
                self.nested_services(&search.service, search.kind.as_ref(), at);
                self.search_service(service, search, at);
            }
            Service::Auth(auth) => {
                // Both versions let a service that the reader never visits go without an id.
                let is_external = auth.profile.as_ref().is_some_and(|profile| profile.ends_with("external"));
                let id = Some(&auth.id).filter(|id| !(is_external && id.is_missing()));
                self.identity(service, &**auth, id, auth.kind.as_ref(), at);
                self.nested_services(&auth.service, auth.kind.as_ref(), at);
                self.auth_service(service, auth, at);
            }
            Service::Other(_) => self.note_description(service),
        }
    }

    fn nested_services(&mut self, services: &'a OneOrMany<Service>, outer: Option<&ServiceType>, at: &Cursor<'_>) {
        let property = &at.key("service");
        if !services.is_absent() && !services.is_array() && outer.is_some_and(ServiceType::is_current) {
            let message = "`service` holds an object where an array belongs";
            let help = "put square brackets around it, even for one item";
            let fix = Fix::safe(Edit::wrap(Value::Array(vec![Value::Null]), "/0"));
            self.report_with(Rule::ExpectedArray, property, message, help, fix);
        }
        for (position, service) in services.iter().enumerate() {
            self.service_place(service, outer, &property.member(services, position));
        }
    }

    #[inline]
    fn identity<T: Object>(
        &mut self,
        service: &Service,
        object: &T,
        id: Option<&Id>,
        kind: Option<&ServiceType>,
        at: &Cursor<'_>,
    ) {
        let (form, extensions) = (object.form(), object.extensions());

        let has_id = id.is_some_and(|id| !id.is_missing());
        if let Some(id) = id.filter(|_| has_id) {
            self.uri(id, IdRequirement::Loadable, &at.key(form.spell("id")));
        } else if lacks(id.is_none(), extensions, form.spell("id")) {
            self.report_missing_service_id(service.service_type(), form.at_type, at);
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
                let implied = service.service_type();
                self.report_missing_service_type(implied, true, form.at_id, at);
            }
            _ => {}
        }
    }

    /// `is_legacy` is whether its keys start with `@`.
    #[cold]
    fn report_missing_service_id(&mut self, kind: Option<ServiceType>, is_legacy: bool, at: &Cursor<'_>) {
        let id = match (kind.and_then(|kind| kind.kind()), self.owner) {
            (Some(ServiceKind::Image), Owner::Content(image)) => {
                ImageUrl::parse(image.id.as_str()).map(|url| url.base.to_owned())
            }
            // A service that only holds data is never called, so any name will do.
            (None, _) if let Some(base) = self.base_id() => {
                let document = base.split('#').next().unwrap_or_default();
                Some(format!("{document}#{}", at.pointer().trim_start_matches('/').replace('/', "-")))
            }
            _ => None,
        };
        let message = "this service has neither `id` nor `@id`";
        match id {
            Some(id) => self.report_fix(
                Rule::MissingId,
                at,
                message,
                Fix::guess(Edit::insert(if is_legacy { "@id" } else { "id" }, id)),
            ),
            None => self.report(Rule::MissingId, at, message, "add its address"),
        }
    }

    #[cold]
    fn report_missing_service_type(
        &mut self,
        kind: Option<ServiceType>,
        is_sure: bool,
        is_legacy: bool,
        at: &Cursor<'_>,
    ) {
        let message = "this service has neither `type` nor `@type`";
        let Some(kind) = kind else {
            let help =
                "add its type and profile, such as \"ImageService3\" and \"level1\", which an image's info.json gives";
            return self.report(Rule::MissingType, at, message, help);
        };
        let edit = Edit::insert(if is_legacy { "@type" } else { "type" }, kind.as_str());
        self.report_fix(Rule::MissingType, at, message, if is_sure { Fix::safe(edit) } else { Fix::guess(edit) });
    }

    fn key_style(&mut self, form: Form, kind: &ServiceType, at: &Cursor<'_>) {
        let is_current = kind.is_current();
        if form.at_id == form.at_type && !is_current {
            return;
        }
        let (id, type_key) = (form.spell("id"), form.spell("type"));
        let (right_id, right_type) = if is_current { ("id", "type") } else { ("@id", "@type") };
        let message = format!(
            "this {} has `{id}` with `{type_key}`, so clients that expect its version's keys miss it",
            quoted(kind.as_str())
        );
        let wrong = [(id, right_id), (type_key, right_type)].into_iter().filter(|(key, right)| key != right);
        let mut renames = wrong.map(|(key, right)| Edit::rename(right).at(at.key(key).pointer()));
        let fix = renames.next().map(|first| renames.fold(Fix::safe(first), Fix::and));
        self.report_with(
            Rule::ServiceKeyStyle,
            &at.key(id),
            message,
            format!("write `{right_id}` and `{right_type}`"),
            fix,
        );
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

        let implied = service.implied_service_type();
        let has = |key| value.get(key).is_some();
        let is_legacy = has("@id")
            || has("@type")
            || !(has("id") || has("type") || implied.as_ref().is_none_or(ServiceType::is_current));
        let profile = value.get("profile").and_then(|profile| profile.get(0).unwrap_or(profile).as_str());
        if !has("id") && !has("@id") {
            let is_external = implied.is_some() && profile.is_some_and(|profile| profile.ends_with("/external"));
            if !is_external {
                self.report_missing_service_id(implied.clone(), is_legacy, at);
            }
        }
        if !has("type") && !has("@type") {
            let (kind, is_sure) = match &implied {
                Some(kind) => (Some(kind.clone()), is_plainly(service, kind)),
                // The profile says what it is, and the general type adds no claim.
                None => (
                    profile
                        .filter(|profile| profile.contains("://") && Level::named_by(profile).is_none())
                        .map(|_| "Service".into()),
                    true,
                ),
            };
            self.report_missing_service_type(kind, is_sure, is_legacy, at);
        }
        for key in ["id", "@id", "type", "@type"]
            .into_iter()
            .filter(|key| key.strip_prefix('@').is_none_or(|plain| !has(plain)))
        {
            if value.get(key).is_some_and(|found| !found.is_string() && !self.is_placeholder(found)) {
                self.report(
                    Rule::WrongValueType,
                    &at.key(key),
                    format_args!("`{key}` is not a string"),
                    "write a string",
                );
            }
        }
        self.foreign_type(service, implied, &at.key(if has("type") { "type" } else { "@type" }));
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
        match (implied, nearest) {
            (Some(meant), _) => {
                let fix =
                    if is_plainly(service, &meant) { Fix::safe } else { Fix::guess }(Edit::replace(meant.as_str()));
                self.report_fix(rule, at, message, fix);
            }
            _ if is_image => self.report(rule, at, message, BY_ITS_INFO),
            (_, Some(meant)) => {
                self.report(rule, at, message, format_args!("write the type with its version, such as \"{meant}\""))
            }
            _ => {}
        }
    }

    pub(super) fn report_missing_profile(&mut self, at: &Cursor<'_>) {
        self.report(
            Rule::MissingProfile,
            at,
            "this service has no `profile`",
            "add the profile that says what it supports",
        );
    }
}

/// Whether nothing in the service speaks for another type than `kind`.
fn is_plainly(service: &Foreign, kind: &ServiceType) -> bool {
    let value = service.as_value();
    let Some(profile) = value.get("profile").and_then(|profile| profile.get(0).unwrap_or(profile).as_str()) else {
        return true;
    };
    // Version 2 services are also written with the bare name of a level.
    let is_bare = !profile.contains('/');
    if is_bare {
        value.get("@id").is_none() == kind.is_current()
    } else {
        ServiceType::implied_by(Some(profile), None).as_ref() == Some(kind)
    }
}
