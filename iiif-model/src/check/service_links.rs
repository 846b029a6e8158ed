//! What can be said of services only once the whole document has been seen.

use super::{Checker, ResourceRef, is_inside};
use crate::finding::{Edit, Finding, Fix, Rule, quoted};
use crate::image::ImageUrl;
use crate::resource::Content;
use crate::service::{Service, ServiceKind, ServiceType};
use crate::value::Context;
use crate::visit::{Cursor, Role};
use foldhash::{HashMap, HashSet};

/// Stays empty for a document with only image services.
#[derive(Default)]
pub(super) struct ServiceLinks<'a> {
    described: HashSet<&'a str>,
    /// The first reference to each id.
    references: HashMap<&'a str, (&'a Service, Occurrence)>,
    /// A service could not be read, and may be the description that a reference lacks.
    has_unread: bool,
    first_of_auth_2: Option<Occurrence>,
    /// The files and base URIs of content that needs a login.
    restricted: HashSet<&'a str>,
    /// The source of the innermost SpecificResource, if that has an ImageApiSelector.
    pub selected_image: Option<&'a Content>,
}

/// Where a finding will be made, if the rest of the document bears it out.
struct Occurrence {
    pointer: String,
    is_in_thumbnail: bool,
}

impl Occurrence {
    fn of(at: &Cursor<'_>) -> Self {
        Self { pointer: at.pointer(), is_in_thumbnail: is_inside(Role::Thumbnail, at) }
    }

    /// A thumbnail only repeats the services of its image, so the finding is better made there.
    fn prefer(&mut self, at: &Cursor<'_>) {
        if self.is_in_thumbnail && !is_inside(Role::Thumbnail, at) {
            *self = Self::of(at);
        }
    }
}

/// The file of an image, and the base URIs of the services that it comes from.
fn addresses(content: &Content) -> impl Iterator<Item = &str> {
    let id = content.id.as_str();
    let own = ImageUrl::parse(id).map_or(id, |url| url.base);
    std::iter::once(own).chain(content.image_services().map(|service| service.base()))
}

impl<'a> Checker<'a> {
    pub(super) fn note_description(&mut self, service: &'a Service) {
        match service.id() {
            Some(id) => _ = self.services.described.insert(id),
            None => self.services.has_unread |= service.service_type().is_none(),
        }
    }

    pub(super) fn note_reference(&mut self, service: &'a Service, at: &Cursor<'_>) {
        if let Some(id) = service.id().filter(|id| !self.services.described.contains(id)) {
            self.services.references.entry(id).or_insert_with(|| (service, Occurrence::of(at))).1.prefer(at);
        }
    }

    pub(super) fn note_auth(&mut self, kind: &ServiceType, at: &Cursor<'_>) {
        if kind.is_current() {
            self.services.first_of_auth_2.get_or_insert_with(|| Occurrence::of(at)).prefer(at);
        }
        if let (Some(ServiceKind::Access | ServiceKind::Probe), ResourceRef::Content(content)) = (kind.kind(), self.owner)
            // Once for each piece of content, however many services it has.
            && !addresses(content).take(1).all(|own| self.services.restricted.contains(own))
        {
            self.services.restricted.extend(addresses(content));
        }
    }

    pub(super) fn finish_services(&mut self) {
        let (top, links) = (self.top, std::mem::take(&mut self.services));
        let (context, extensions) = top.context_and_extensions();
        if let Some(place) = links.first_of_auth_2
            && context.is_some_and(|context| context.contains(Context::PRESENTATION))
            && let Some((help, fix)) = self.missing_context(Context::AUTH_2)
        {
            let message = "this is an Authorization Flow 2 service, and the document lacks that API's context";
            self.report_late(Rule::MissingServiceContext, place, message.into(), help, Some(fix));
        }
        // Any other document may rely on the `services` of the Manifest that it belongs to.
        let has_services = matches!(top, ResourceRef::Manifest(_) | ResourceRef::Collection(_));
        if has_services && !extensions.may_hold("services") && !extensions.may_hold("service") && !links.has_unread {
            let mut lost: Vec<_> =
                links.references.into_iter().filter(|(id, _)| !links.described.contains(id)).collect();
            lost.sort_unstable_by(|(_, (_, one)), (_, (_, other))| one.pointer.cmp(&other.pointer));
            lost.into_iter().for_each(|(id, (service, place))| self.report_undescribed(id, service, place));
        }
        let ResourceRef::Manifest(manifest) = top else { return };
        self.search_versions(&manifest.service);
        if let Some(thumbnail) = manifest.thumbnail.first().filter(|_| !links.restricted.is_empty())
            && addresses(thumbnail).any(|address| links.restricted.contains(address))
        {
            let message =
                "this Manifest's thumbnail is a restricted image, so search results and Collections cannot show it";
            let help =
                "declare a thumbnail that needs no login, or allow this rule if the server lets anyone see small sizes";
            self.report(Rule::RestrictedThumbnail, &Cursor::TOP.key("thumbnail").index(0), message, help);
        }
    }

    fn report_undescribed(&mut self, id: &str, service: &Service, place: Occurrence) {
        let Some(kind) = service.service_type() else { return };
        if let [only] = kind.profiles() {
            let fix = Fix::safe(Edit::insert("profile", *only));
            let message = format!("this {kind} has no `profile`, by which viewers tell how to use it");
            return self.report_late(Rule::IncompleteService, place, message, fix.to_string(), Some(fix));
        }
        let message =
            format!("the {kind} {} has only an id and a type, and is described nowhere in the document", quoted(id));
        let help = "describe it in full, here or once in the top `services`".to_owned();
        self.report_late(Rule::ServiceNotDescribed, place, message, help, None);
    }

    fn report_late(&mut self, rule: Rule, place: Occurrence, message: String, help: String, fix: Option<Fix>) {
        self.findings.report(rule, || Finding::new(rule, place.pointer, message, help).with_fix(fix));
    }
}
