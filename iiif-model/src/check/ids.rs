//! Ids: well-formed, of the right scheme, and each used for one resource.

use super::{Checker, ResourceRef, lacks};
use crate::finding::{Rule, with_article};
use crate::json::quoted;
use crate::schema::{Extensions, Kind};
use crate::value::Id;
use crate::value::id::{PendingId, Referent};
use crate::value::uri::{Scheme, Uri};
use crate::visit::{Cursor, Role};

/// What an id must be.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum IdRequirement {
    /// An HTTP(S) URI, as the name of a IIIF resource is.
    Http,
    /// An HTTP(S) URI that a viewer can load.
    Loadable,
    /// Any absolute URI will do.
    AnyUri,
}

impl<'a> ResourceRef<'a> {
    #[inline]
    pub(super) fn id(self) -> &'a Id {
        match self {
            Self::Collection(resource) => &resource.id,
            Self::Manifest(resource) => &resource.id,
            Self::Canvas(resource) => &resource.id,
            Self::Range(resource) => &resource.id,
            Self::AnnotationPage(resource) => &resource.id,
            Self::Annotation(resource) => &resource.id,
            Self::AnnotationCollection(resource) => &resource.id,
        }
    }

    pub(super) fn kind(self) -> Kind {
        match self {
            Self::Collection(_) => Kind::Collection,
            Self::Manifest(_) => Kind::Manifest,
            Self::Canvas(_) => Kind::Canvas,
            Self::Range(_) => Kind::Range,
            Self::AnnotationPage(_) => Kind::AnnotationPage,
            Self::Annotation(_) => Kind::Annotation,
            Self::AnnotationCollection(_) => Kind::AnnotationCollection,
        }
    }

    pub(super) fn type_name(self) -> &'static str {
        self.kind().name()
    }
}

impl<'a> Checker<'a> {
    /// Checks any id that no rule of its object has checked.
    #[inline]
    pub(super) fn id(&mut self, id: &Id, at: &Cursor<'_>) {
        if self.checked_id != Some(id) {
            self.id_by_role(id, at);
        }
    }

    fn id_by_role(&mut self, id: &Id, at: &Cursor<'_>) {
        let requirement = match at.role() {
            Role::Paging => IdRequirement::Loadable,
            Role::Place => IdRequirement::Http,
            // The Web Annotation model does not plainly forbid a name here, and many tools write one.
            Role::Party if id.text().is_some_and(|text| self.scanner.scan(text).is_err()) => {
                let message = format!("`{}` holds {}, which is not a URI", at.property(), quoted(id.as_str()));
                let help = r#"write a URI, or an object such as {"type": "Person", "name": "…"}"#;
                return self.report(Rule::NameInPlaceOfUri, at, message, help);
            }
            _ => IdRequirement::AnyUri,
        };
        self.uri(id, requirement, at);
    }

    /// Checks the id that an object at `at` must have.
    #[inline]
    pub(super) fn own_id(
        &mut self,
        id: &Id,
        requirement: IdRequirement,
        owner: &str,
        extensions: &Extensions,
        at: &Cursor<'_>,
    ) -> Option<Uri> {
        if id.is_missing() && id.as_pending().is_none() {
            if lacks(false, extensions, "id") {
                self.report(
                    Rule::MissingId,
                    at,
                    format_args!("this {owner} has no `id`"),
                    "add an `id` with its HTTP(S) address",
                );
            }
            return None;
        }
        self.uri(id, requirement, &at.key("id"))
    }

    /// Checks an id that stands at `at`, if there is one.
    #[inline]
    pub(super) fn uri(&mut self, id: &Id, requirement: IdRequirement, at: &Cursor<'_>) -> Option<Uri> {
        self.checked_id = Some(id);
        match id.text().map(|text| self.scanner.scan(text)) {
            Some(Ok(uri)) if uri.scheme == Scheme::Https && !uri.has_unencoded => Some(uri),
            scanned => self.unusual_uri(id, scanned, requirement, at),
        }
    }

    fn unusual_uri(
        &mut self,
        id: &Id,
        scanned: Option<Result<Uri, crate::finding::ParseError>>,
        requirement: IdRequirement,
        at: &Cursor<'_>,
    ) -> Option<Uri> {
        // Generated ids repeat the top id, whose fault has been reported once.
        let is_echo =
            !self.is_top_id_sound && id.as_str().strip_prefix(self.top_id).is_some_and(|rest| rest.starts_with('/'));
        let uri = match scanned {
            _ if is_echo && !self.was_read() => return None,
            Some(Ok(uri)) => uri,
            Some(Err(error)) => {
                self.report_value(Rule::InvalidUri, at, error, None);
                return None;
            }
            None => {
                self.unresolved(id, at);
                return None;
            }
        };
        match (uri.scheme, requirement) {
            (Scheme::Other, IdRequirement::Http | IdRequirement::Loadable) => {
                let message = format!("{} is not an HTTP(S) URI", quoted(id.as_str()));
                self.report(Rule::IdNotHttp, at, message, "write an address that starts with `https://`");
                return None;
            }
            (Scheme::Http, IdRequirement::Loadable) if self.top_id.starts_with("https:") && !is_loopback(id) => {
                let message = format!(
                    "{} is loaded over HTTP by an HTTPS document, and browsers block that",
                    quoted(id.as_str())
                );
                self.report(Rule::MixedContent, at, message, "serve it over `https://`");
            }
            (Scheme::Http, IdRequirement::Http)
                if self.wants_advice && (at.depth() == 1 || self.top_id.starts_with("https:")) =>
            {
                self.report(Rule::IdNotHttps, at, format_args!("{} uses HTTP", quoted(id.as_str())), "use `https://`");
            }
            _ => {}
        }
        if uri.has_unencoded && self.wants_advice {
            let message = format!("{} has characters that are not percent-encoded", quoted(id.as_str()));
            self.report(Rule::UnencodedCharacter, at, message, "encode them, as `%C3%B6` for `ö`");
        }
        Some(uri)
    }

    /// Ranges and Annotation Collections only should have HTTP(S) ids.
    pub(super) fn own_id_of_any_scheme(&mut self, id: &Id, owner: &str, extensions: &Extensions, at: &Cursor<'_>) {
        if self.own_id(id, IdRequirement::AnyUri, owner, extensions, at).is_some_and(|uri| uri.scheme == Scheme::Other)
        {
            self.report(
                Rule::IdNotHttps,
                &at.key("id"),
                format_args!("this {owner}'s id is not an HTTP(S) URI"),
                "use `https://`",
            );
        }
    }

    fn unresolved(&mut self, id: &Id, at: &Cursor<'_>) {
        let (message, help) = match id.as_pending() {
            None => return,
            Some(PendingId::Link { to: Referent::Key(key), .. }) => (
                format!("no Canvas, or more than one, has the key {}", quoted(key)),
                "give exactly one Canvas of this Manifest that key, or refer to the Canvas by its id",
            ),
            Some(PendingId::Link { to: Referent::Position(position), .. }) => (
                format!("there is no Canvas at position {position}"),
                "count this Manifest's Canvases from 1, or refer to the Canvas by its id",
            ),
            Some(PendingId::Link { to: Referent::Subject, .. }) => {
                ("this Annotation is on no Canvas, so nothing says which one it targets".to_owned(), "give its target")
            }
            Some(PendingId::Generated | PendingId::Keyed { .. }) => {
                return self.report(
                    Rule::MissingId,
                    at,
                    "this id has not been generated",
                    "build the document that holds it",
                );
            }
        };
        self.report(Rule::UnknownCanvas, at, message, help);
    }

    /// Records a resource that is described at `at`, as opposed to referred to.
    #[inline]
    pub(super) fn define(&mut self, resource: ResourceRef<'a>, may_repeat: bool, at: &Cursor<'_>) {
        if !resource.id().is_missing()
            && let Some(earlier) = self.definitions.add(resource)
            && !(may_repeat && earlier == resource)
        {
            self.report_duplicate(resource.id(), resource.type_name(), earlier.type_name(), at);
        }
    }

    /// Checks that a reference does not lead to a resource of another type.
    pub(super) fn refer(&mut self, reference: ResourceRef<'a>, at: &Cursor<'_>) {
        let described = self.definitions.get(reference.id().as_str()).map(ResourceRef::type_name);
        if let Some(other) = described.filter(|name| *name != reference.type_name()) {
            self.report_duplicate(reference.id(), reference.type_name(), other, at);
        }
    }

    /// Whether a resource with this id has been described so far.
    pub(super) fn is_defined(&self, id: &Id) -> bool {
        self.definitions.get(id.as_str()).is_some()
    }

    #[cold]
    pub(super) fn report_duplicate(&mut self, id: &Id, own_type: &str, other_type: &str, at: &Cursor<'_>) {
        let other = if own_type == other_type { format!("an earlier {other_type}") } else { with_article(other_type) };
        let message = format!("{} is already the id of {other}", quoted(id.as_str()));
        self.report(Rule::DuplicateId, &at.key("id"), message, format_args!("give this {own_type} an id of its own"));
    }
}

/// Browsers let an HTTPS page load from the reader's own machine.
fn is_loopback(id: &Id) -> bool {
    id.to_url().is_ok_and(|url| match url.host() {
        Some(url::Host::Domain(name)) => name == "localhost" || name.ends_with(".localhost"),
        Some(url::Host::Ipv4(address)) => address.is_loopback(),
        Some(url::Host::Ipv6(address)) => address.is_loopback(),
        None => false,
    })
}
