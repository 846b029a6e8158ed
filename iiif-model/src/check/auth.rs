//! The services of Authentication 1, Authorization Flow 2 and Content Search.

use super::{Checker, has_misspelt, lacks};
use crate::finding::{Edit, Fix, Rule, closest, quoted, with_article};
use crate::schema::Extensions;
use crate::service::{AuthService, SearchService, Service, ServiceText, ServiceType};
use crate::visit::{Cursor, Role};
use serde_json::json;

use ServiceType::*;

/// The type of the service that one of this type must stand in.
fn home_of(kind: &ServiceType) -> Option<ServiceType> {
    match kind {
        AuthToken1 | AuthLogout1 => Some(AuthCookie1),
        AuthAccessToken2 | AuthLogout2 => Some(AuthAccess2),
        AuthAccess2 => Some(AuthProbe2),
        AutoComplete1 => Some(Search1),
        AutoComplete2 => Some(Search2),
        _ => None,
    }
}

/// The type of the service that one of this type must hold.
fn needed_in(kind: &ServiceType) -> Option<ServiceType> {
    match kind {
        AuthCookie1 => Some(AuthToken1),
        AuthAccess2 => Some(AuthAccessToken2),
        AuthProbe2 => Some(AuthAccess2),
        _ => None,
    }
}

impl<'a> Checker<'a> {
    pub(super) fn search_service(&mut self, service: &'a Service, search: &SearchService, at: &Cursor<'_>) {
        let Some(kind) = &search.kind else { return };
        if self.is_description(service, kind, &search.extensions, at) {
            self.service_profile(kind, search.profile.as_deref(), &search.extensions, at);
        }
        self.service_text(kind, "label", search.label.as_ref(), at);
    }

    pub(super) fn auth_service(&mut self, service: &'a Service, auth: &AuthService, at: &Cursor<'_>) {
        let Some(kind) = &auth.kind else { return };
        self.note_auth(kind, at);
        let (extensions, texts) = (&auth.extensions, &*auth.texts);
        if self.is_description(service, kind, extensions, at) {
            self.service_profile(kind, auth.profile.as_deref(), extensions, at);
            self.needed_service(kind, auth, at);
            let is_active = auth.profile.as_deref() == Some("active");
            let needs_label =
                matches!(kind, AuthCookie1 | AuthLogout1 | AuthLogout2) || (*kind == AuthAccess2 && is_active);
            if lacks(!needs_label || auth.label.is_some(), extensions, "label") {
                let help = "add a `label` that names the institution, for viewers to show on the button";
                self.report(Rule::IncompleteService, at, format_args!("this {kind} has no `label`"), help);
            }
        }
        if !kind.is_current() {
            return;
        }
        if lacks(texts.error_note.is_none() || texts.error_heading.is_some(), extensions, "errorHeading") {
            let message = format_args!("this {kind} has an `errorNote` and no `errorHeading`");
            self.report(Rule::IncompleteService, at, message, "add an `errorHeading` for the note to stand under");
        }
        for (key, text) in [
            ("label", &auth.label),
            ("confirmLabel", &texts.confirm_label),
            ("heading", &texts.heading),
            ("note", &texts.note),
            ("errorHeading", &texts.error_heading),
            ("errorNote", &texts.error_note),
        ] {
            self.service_text(kind, key, text.as_ref(), at);
        }
        // In an HTTPS document this is `mixed-content`.
        if let Some(rest) = auth.id.as_str().strip_prefix("http://").filter(|_| !self.top_id.starts_with("https:"))
            && !["localhost", "127.", "[::1]"].iter().any(|own_machine| rest.starts_with(own_machine))
        {
            let message = format_args!("this {kind} is reached over HTTP, which lays credentials open");
            self.report(Rule::InvalidService, &at.key(auth.form.spell("id")), message, "serve it over `https://`");
        }
    }

    /// Checks where a service stands, and says whether it is more than a reference.
    fn is_description(
        &mut self,
        service: &'a Service,
        kind: &ServiceType,
        extensions: &Extensions,
        at: &Cursor<'_>,
    ) -> bool {
        let property = if at.position().is_some() { at.parent() } else { Some(at) };
        let is_nested = property.and_then(Cursor::parent).is_some_and(|holder| holder.role() == Role::Service);
        if !is_nested && at.property() != "services" {
            self.service_place(service, None, at);
        }
        let needs_more = !kind.profiles().is_empty() || matches!(kind, AuthProbe2 | AuthLogout2);
        let is_unread =
            ["profile", "label", "service"].iter().any(|key| extensions.may_hold(key) || has_misspelt(key, extensions));
        if needs_more && service.is_reference() && service.id().is_some() && !is_unread {
            self.note_reference(service, at);
            return false;
        }
        self.note_description(service);
        true
    }

    /// `outer` is the type of the service around it, if there is one.
    pub(super) fn service_place(&mut self, service: &Service, outer: Option<&ServiceType>, at: &Cursor<'_>) {
        let Some(kind) = service.service_type().filter(|_| !matches!(service, Service::Other(_))) else { return };
        let help = match home_of(&kind) {
            Some(home) if outer != Some(&home) => format!("put it in the `service` of {}", with_article(home.as_str())),
            None if outer == Some(&AuthProbe2) => "a probe service holds only AuthAccessService2 services".to_owned(),
            _ => return,
        };
        let place =
            outer.map_or_else(|| "by itself".to_owned(), |outer| format!("in {}", with_article(outer.as_str())));
        let message = format_args!("this {kind} stands {place}, where clients do not look for it");
        self.report(Rule::MisplacedService, at, message, help);
    }

    fn service_profile(&mut self, kind: &ServiceType, profile: Option<&str>, extensions: &Extensions, at: &Cursor<'_>) {
        let allowed = kind.profiles();
        let choices = || allowed.iter().map(|profile| quoted(profile)).collect::<Vec<_>>().join(" or ");
        let Some(profile) = profile else {
            let message = format_args!("this {kind} has no `profile`, by which viewers tell how to use it");
            return match allowed {
                _ if extensions.may_hold("profile") => {}
                [] => {}
                [only] if !has_misspelt("profile", extensions) => {
                    self.report_fix(Rule::IncompleteService, at, message, Fix::safe(Edit::insert("profile", *only)))
                }
                _ => self.report(Rule::IncompleteService, at, message, format_args!("add the profile {}", choices())),
            };
        };
        // Viewers also take the profiles of the drafts before version 1.
        if allowed.is_empty() || allowed.contains(&profile) || allowed.contains(&&*profile.replace("/0/", "/1/")) {
            return;
        }
        let plain = |uri: &str| uri.trim().trim_end_matches('/').replace("https:", "http:").to_ascii_lowercase();
        let same = allowed.iter().copied().find(|known| *known == plain(profile));
        let fix = same.map(|known| Fix::safe(Edit::replace(known))).or_else(|| {
            let is_likely =
                |known: &&str| allowed.len() == 1 || known.rsplit('/').next() == plain(profile).rsplit('/').next();
            let likely = allowed.iter().copied().find(is_likely).or_else(|| closest(profile, allowed.iter().copied()));
            likely.map(|known| Fix::guess(Edit::replace(known)))
        });
        let message = format_args!("{} is not a profile of {}", quoted(profile), with_article(kind.as_str()));
        self.report_fix_or(Rule::InvalidService, &at.key("profile"), message, fix, format_args!("write {}", choices()));
    }

    fn needed_service(&mut self, kind: &ServiceType, auth: &AuthService, at: &Cursor<'_>) {
        let Some(needed) = needed_in(kind) else { return };
        let count = auth.service.iter().filter(|nested| nested.service_type().as_ref() == Some(&needed)).count();
        // One of no type has a finding of its own, and may be the one.
        let is_unread = auth.service.iter().any(|nested| nested.service_type().is_none());
        if lacks(count > 0 || is_unread, &auth.extensions, "service") {
            let message = format_args!("this {kind} has no {needed}, so a viewer cannot gain access through it");
            let help = format_args!("add {} to its `service`", with_article(needed.as_str()));
            self.report(Rule::IncompleteService, at, message, help);
        } else if count > 1 && needed == AuthAccessToken2 {
            let message = format_args!("this {kind} has {count} token services");
            self.report(Rule::InvalidService, &at.key("service"), message, "keep exactly one");
        }
    }

    fn service_text(&mut self, kind: &ServiceType, key: &str, text: Option<&ServiceText>, at: &Cursor<'_>) {
        let message = format_args!("the `{key}` of {} must be a language map", with_article(kind.as_str()));
        match text.filter(|_| kind.is_current()) {
            Some(ServiceText::Plain(text)) => {
                let fix = Fix::safe(Edit::replace(json!({"none": [text]})));
                self.report_fix(Rule::InvalidService, &at.key(key), message, fix);
            }
            Some(ServiceText::Other(value)) if !self.is_placeholder(value) => {
                self.report(Rule::InvalidService, &at.key(key), message, r#"write it as {"en": ["…"]}"#);
            }
            _ => {}
        }
    }
}
