//! Ids: well-formed, of the right scheme, and each used for one resource.

use super::label::Described;
use super::{Checker, ResourceRef, has_misspelt, is_link, is_shown, lacks};
use crate::finding::{Edit, Fix, ParseError, Rule, quoted, with_article};
use crate::schema::{BuildFault, Kind, Object};
use crate::value::Id;
use crate::value::id::{PendingId, Referent};
use crate::value::uri::{self, Scheme, Uri};
use crate::visit::{Cursor, Role};
use serde_json::json;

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

/// Fixes copy no longer id than this. A copy for each of many faults would take quadratic time, and servers refuse such URLs.
pub(super) const LONGEST_COPIED: usize = 4000;

/// Gives the id to write in place of one that is missing or of no use.
pub(super) type Likely<'l, 'a> = &'l dyn Fn(&Checker<'a>) -> Option<String>;

impl<'a> Checker<'a> {
    /// The document's id, if fixes can make other ids from it.
    pub(super) fn base_id(&self) -> Option<&'a str> {
        (self.is_top_id_sound && self.top_id.len() <= LONGEST_COPIED).then_some(self.top_id)
    }

    /// Checks any id but those that the rules of their own object check.
    #[inline]
    pub(super) fn id(&mut self, id: &Id, at: &Cursor<'_>) {
        use Kind::*;
        let is_own = matches!(at.property(), "id" | "@id");
        match self.entered {
            Collection | Manifest | Canvas | Range | Content | Agent if is_own => {}
            Annotation | AnnotationPage | AnnotationCollection if is_own => {}
            ImageService | SearchService | AuthService if is_own => {}
            _ => self.id_by_role(id, is_own, at),
        }
    }

    #[inline(never)]
    fn id_by_role(&mut self, id: &Id, is_own: bool, at: &Cursor<'_>) {
        let requirement = match at.role() {
            Role::Paging => IdRequirement::Loadable,
            Role::Place => IdRequirement::Http,
            // The Web Annotation model does not plainly forbid a name here, and many tools write one.
            Role::Party if !is_own && id.text().is_some_and(|text| self.scanner.scan(text).is_err()) => {
                let message = format_args!("`{}` holds {}, which is not a URI", at.property(), quoted(id.as_str()));
                let help = r#"write a URI, or an object such as {"type": "Person", "name": "…"}"#;
                let is_name = !id.as_str().trim().is_empty() && !id.as_str().contains("://");
                let fix = is_name.then(|| Fix::guess(Edit::wrap(json!({"name": null}), "/name")));
                return self.report_with(Rule::NameInPlaceOfUri, at, message, help, fix);
            }
            _ => IdRequirement::AnyUri,
        };
        self.uri(id, requirement, at, &|_| None);
    }

    /// Checks the id that the resource at `at` must have.
    #[inline]
    pub(super) fn own_id(
        &mut self,
        resource: &Described<'_>,
        requirement: IdRequirement,
        at: &Cursor<'_>,
        likely: Likely<'_, 'a>,
    ) -> Option<Uri> {
        let Described { id, name, extensions, .. } = *resource;
        if lacks(id.text().is_some() || id.as_pending().is_some(), extensions, "id") {
            let fix = likely(self).filter(|_| !has_misspelt("id", extensions));
            let (fix, help) =
                (fix.map(|id| Fix::guess(Edit::insert("id", id))), "add an `id` with its HTTP(S) address");
            self.report_fix_or(Rule::MissingId, at, format_args!("this {name} has no `id`"), fix, help);
        }
        self.uri(id, requirement, &at.key("id"), likely)
    }

    /// Checks an id that stands at `at`, if there is one.
    #[inline]
    pub(super) fn uri(
        &mut self,
        id: &Id,
        wanted: IdRequirement,
        at: &Cursor<'_>,
        likely: Likely<'_, 'a>,
    ) -> Option<Uri> {
        match id.text().map(|text| self.scanner.scan(text)) {
            Some(Ok(uri)) if uri.is_ordinary() => Some(uri),
            scanned => self.doubtful_uri(id, scanned, wanted, at, likely),
        }
    }

    #[cold]
    fn doubtful_uri(
        &mut self,
        id: &Id,
        scanned: Option<Result<Uri, ParseError>>,
        wanted: IdRequirement,
        at: &Cursor<'_>,
        likely: Likely<'_, 'a>,
    ) -> Option<Uri> {
        match scanned {
            _ if !self.is_top_id_sound && self.is_echo(id) => {}
            Some(Ok(uri)) if uri.scheme != Scheme::Other || wanted == IdRequirement::AnyUri => {
                self.unusual_uri(id, uri, wanted, at);
                return Some(uri);
            }
            Some(scanned) => self.unusable_uri(id.as_str(), scanned.err(), wanted, at, likely),
            None => self.unresolved(id, at),
        }
        None
    }

    /// A new id for the embedded resource at `at`, from the document's id and the resource's place.
    pub(super) fn mint(&self, kind: Kind, at: &Cursor<'_>) -> Option<String> {
        let base = self.base_id()?.split(['?', '#']).next().filter(|_| at.depth() > 0)?;
        let pointer = at.pointer();
        let steps = pointer.split('/').skip(1).filter(|step| *step != "items");
        let place = steps.map(|step| step.parse::<usize>().map_or(step.to_owned(), |index| (index + 1).to_string()));
        // Documents that differ only in their query must not share ids.
        let query = self.top_id[base.len()..].split('#').next().unwrap_or_default();
        let (base, kind) = (base.trim_end_matches('/'), kind.name().to_ascii_lowercase());
        let id = format!("{base}/{kind}/at-{}{query}", Vec::from_iter(place).join("-"));
        self.definitions.get(&id).is_none().then_some(id)
    }

    /// Without an `error`, it is a URI of the wrong scheme.
    fn unusable_uri(
        &mut self,
        text: &str,
        error: Option<ParseError>,
        requirement: IdRequirement,
        at: &Cursor<'_>,
        likely: Likely<'_, 'a>,
    ) {
        let is_loaded = requirement == IdRequirement::Loadable;
        let likely = likely(self).map(|id| Fix::guess(Edit::replace(id)));
        if let Some((message, help)) = error.map(ParseError::into_parts) {
            // What the document shows of a file's address counts before the document's own.
            let likely = likely.filter(|_| is_loaded || text.trim().is_empty());
            let fix = likely.or_else(|| uri::fix(text, self.base_id()));
            return self.report_fix_or(Rule::InvalidUri, at, message, fix, help);
        }
        let is_local_file = text.get(.."file:".len()).is_some_and(|start| start.eq_ignore_ascii_case("file:"));
        let is_content = is_loaded && is_shown(at.role()) && !is_local_file;
        let rule = if is_content { Rule::ContentNotHttp } else { Rule::IdNotHttp };
        let message = format_args!("{} is not an HTTP(S) URI", quoted(text));
        let help = "write an address that starts with `https://`";
        self.report_with(rule, at, message, help, likely.filter(|_| !is_loaded));
    }

    fn unusual_uri(&mut self, id: &Id, uri: Uri, requirement: IdRequirement, at: &Cursor<'_>) {
        let (text, is_loaded, role) = (id.as_str(), requirement == IdRequirement::Loadable, at.role());
        // A link may be meant for an institution's own network, but not for the publisher's machine.
        let is_followed = || is_loaded || role == Role::PartOf || (is_link(role) && is_loopback(id));
        if let Some(inner) = uri.is_doubled.then(|| uri::second_start(text)).flatten() {
            if !self.is_echo(id) {
                let message = format_args!("{} starts twice", quoted(text));
                self.report_fix(Rule::DoubledScheme, at, message, Fix::guess(Edit::replace(inner)));
            }
        } else if uri.is_private && self.is_on_public_host && is_followed() {
            let message = format_args!("{} is on a private host, which readers elsewhere cannot reach", quoted(text));
            self.report(Rule::PrivateHost, at, message, "write the public address at which it is served");
        } else if uri.scheme == Scheme::Http {
            if is_loaded && self.top_id.starts_with("https:") && !is_loopback(id) {
                let secure = format!("https{}", &text["http".len()..]);
                let origin = &secure[..secure.match_indices('/').nth(2).map_or(secure.len(), |(end, _)| end + 1)];
                let has_https = [self.top_id, self.owner.id().as_str()].iter().any(|other| other.starts_with(origin));
                let fix = (has_https && origin.ends_with('/')).then(|| Fix::guess(Edit::replace(&*secure)));
                let message =
                    format_args!("{} is loaded over HTTP by an HTTPS document, and browsers block that", quoted(text));
                self.report_with(Rule::MixedContent, at, message, "serve it over `https://`", fix);
            } else if requirement == IdRequirement::Http
                && self.wants_advice
                && (at.depth() == 1 || self.top_id.starts_with("https:"))
            {
                self.report(Rule::IdNotHttps, at, format_args!("{} uses HTTP", quoted(text)), "use `https://`");
            }
        }
        if uri.has_brackets && !self.is_echo(id) {
            let message = format_args!("{} has square brackets in its path, which strict servers refuse", quoted(text));
            self.report_fix(Rule::BracketInId, at, message, Fix::guess(Edit::replace(uri::without_brackets(text))));
        }
        if uri.has_unencoded && self.wants_advice {
            let message = format_args!("{} has characters that are not percent-encoded", quoted(text));
            self.report(Rule::UnencodedCharacter, at, message, "encode them, as `%C3%B6` for `ö`");
        }
    }

    /// Generated ids repeat the top id, whose fault has been reported once.
    fn is_echo(&self, id: &Id) -> bool {
        let is_top_faulty = || uri::scan(self.top_id).is_ok_and(|top| top.is_doubled || top.has_brackets);
        !self.was_read()
            && id.as_str().strip_prefix(self.top_id).is_some_and(|rest| rest.starts_with('/'))
            && (!self.is_top_id_sound || is_top_faulty())
    }

    /// Ranges and Annotation Collections only should have HTTP(S) ids.
    pub(super) fn own_id_of_any_scheme(&mut self, resource: &Described<'_>, at: &Cursor<'_>, likely: Likely<'_, 'a>) {
        let (uri, owner) = (self.own_id(resource, IdRequirement::AnyUri, at, likely), resource.name);
        if uri.is_some_and(|uri| uri.scheme == Scheme::Other) {
            let message = format_args!("this {owner}'s id is not an HTTP(S) URI");
            self.report(Rule::IdNotHttps, &at.key("id"), message, "use `https://`");
        }
    }

    fn unresolved(&mut self, id: &Id, at: &Cursor<'_>) {
        if let Some(PendingId::Link { to: Referent::Key(key), .. }) = id.as_pending()
            && let Some(meant) = self.key_meant_by(key)
        {
            let message = format_args!("no Canvas has the key {}", quoted(key));
            return self.report(Rule::UnknownCanvas, at, message, format_args!("did you mean {}?", quoted(meant)));
        }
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
                let help = "build the document that holds it";
                return self.report(Rule::MissingId, at, "this id has not been generated", help);
            }
        };
        self.report(Rule::UnknownCanvas, at, message, help);
    }

    fn key_meant_by(&self, key: &str) -> Option<&'a str> {
        self.canvases.manifest?.pending().faults().iter().find_map(|fault| match fault {
            BuildFault::MistypedKey { written, meant } if written == key => Some(meant.as_str()),
            _ => None,
        })
    }

    /// Records a resource that is described at `at`, as opposed to referred to.
    #[inline]
    pub(super) fn define(&mut self, resource: ResourceRef<'a>, may_repeat: bool, at: &Cursor<'_>) {
        if !resource.id().is_missing()
            && let Some(earlier) = self.definitions.add(resource)
            && !(may_repeat && earlier == resource)
        {
            self.described_twice(resource, earlier, at);
        }
    }

    #[cold]
    fn described_twice(&mut self, resource: ResourceRef<'a>, earlier: ResourceRef<'a>, at: &Cursor<'_>) {
        // A placeholder that copies one of the Manifest's Canvases is visited before it.
        if matches!(earlier, ResourceRef::Canvas(canvas) if at.depth() == 2 && !self.canvases.lists(canvas))
            && earlier == resource
        {
            return;
        }
        // The id of a Collection is the address at which it is published.
        let minted = self.mint(resource.kind(), at).filter(|_| resource.kind() != Kind::Collection);
        let fix = minted.map(|id| Fix::guess(Edit::replace(id)));
        self.report_duplicate(resource.id(), resource.kind().name(), earlier.kind().name(), fix, at);
    }

    /// Checks that a reference does not lead to a resource of another type.
    pub(super) fn refer(&mut self, reference: ResourceRef<'a>, at: &Cursor<'_>) {
        let described = self.definitions.get(reference.id().as_str()).map(|described| described.kind());
        if let Some(other) = described.filter(|kind| *kind != reference.kind()) {
            self.report_duplicate(reference.id(), reference.kind().name(), other.name(), None, at);
        }
    }

    /// Whether a resource with this id has been described so far.
    pub(super) fn is_defined(&self, id: &Id) -> bool {
        self.definitions.get(id.as_str()).is_some()
    }

    pub(super) fn report_duplicate(&mut self, id: &Id, own: &str, other: &str, fix: Option<Fix>, at: &Cursor<'_>) {
        let other = if own == other { format!("an earlier {other}") } else { with_article(other) };
        let message = format_args!("{} is already the id of {other}", quoted(id.as_str()));
        let help = format_args!("give this {own} an id of its own");
        self.report_with(Rule::DuplicateId, &at.key("id"), message, help, fix);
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
