//! Annotations, their pages and their collections.

use super::content::Role;
use super::ids::Use;
use super::shared::shared;
use super::text::Need;
use super::{Checker, Path, Subject, lacks};
use crate::finding::{Rule, closest};
use crate::json::quoted;
use crate::resource::{Annotation, AnnotationCollection, AnnotationPage, Canvas, Content, Resource};
use crate::value::vocabulary::Vocabulary;
use crate::value::{Id, Link, List, Motivation, Number};
use foldhash::HashSet;
use std::cell::OnceCell;

/// The resource whose `items` or `annotations` hold an Annotation.
pub(super) struct Host<'a> {
    owner: Owner<'a>,
    is_painted: bool,
    /// The ids of what counts as a part of it. Gathered only if a target is not the host itself.
    parts: OnceCell<HashSet<&'a str>>,
}

#[derive(Clone, Copy)]
enum Owner<'a> {
    Resource(Subject<'a>),
    Content(&'a Content),
}

impl<'a> Host<'a> {
    #[inline]
    pub fn new(resource: Subject<'a>) -> Self {
        Self { owner: Owner::Resource(resource), is_painted: false, parts: OnceCell::new() }
    }

    #[inline]
    pub fn painting_on(canvas: &'a Canvas) -> Self {
        Self { is_painted: true, ..Self::new(Subject::Canvas(canvas)) }
    }

    pub fn of_content(content: &'a Content) -> Self {
        Self { owner: Owner::Content(content), is_painted: false, parts: OnceCell::new() }
    }

    #[inline]
    fn id(&self) -> &'a Id {
        match self.owner {
            Owner::Resource(resource) => resource.id(),
            Owner::Content(content) => &content.id,
        }
    }

    #[inline]
    fn canvas(&self) -> Option<&'a Canvas> {
        if let Owner::Resource(Subject::Canvas(canvas)) = self.owner { Some(canvas) } else { None }
    }

    #[inline]
    fn is(&self, target: &Id) -> bool {
        target == self.id() || target.without_fragment() == self.id().without_fragment()
    }

    fn has_part(&self, target: &Id) -> bool {
        let parts = self.parts.get_or_init(|| match self.owner {
            Owner::Resource(Subject::Canvas(canvas)) if !self.is_painted => {
                let annotations = canvas.items.iter().chain(&canvas.annotations).flat_map(|page| &page.items);
                let bodies = canvas.paintings().flat_map(|painting| &painting.body).flat_map(options_of);
                let bodies = bodies.flat_map(|body| [body.id(), whole_of(body)]).flatten();
                annotations.map(|annotation| &annotation.id).chain(bodies).map(Id::as_str).collect()
            }
            Owner::Content(content) => content.service.iter().filter_map(crate::service::Service::id).collect(),
            Owner::Resource(_) => HashSet::default(),
        });
        parts.contains(target.as_str()) || parts.contains(target.without_fragment())
    }
}

impl<'a> Checker<'a> {
    #[inline]
    pub(super) fn commentary(&mut self, pages: &'a List<AnnotationPage>, host: &Host<'a>, at: &Path<'_>) {
        self.each(pages, &at.key("annotations"), |checker, page, at| checker.page(page, Some(host), at));
    }

    pub(super) fn page(&mut self, page: &'a AnnotationPage, host: Option<&Host<'a>>, at: &Path<'_>) {
        if !self.enter(page, at) {
            return;
        }
        let is_fetched = page.items.is_absent() && host.is_some();
        self.context(page.context.as_ref(), at);
        self.own_id(&page.id, if is_fetched { Use::Load } else { Use::Name }, "AnnotationPage", &page.extensions, at);
        if !page.items.is_absent() {
            self.define(Subject::AnnotationPage(page), true, at);
        } else {
            self.refer(Subject::AnnotationPage(page), at);
        }
        self.label(&page.label, Need::Optional, "AnnotationPage", &page.extensions, at);
        self.shared(shared!(page), "AnnotationPage", at);
        if let Some(paging) = page.paging.allocated() {
            self.count(paging.start_index, &at.key("startIndex"));
            self.page_link(paging.prev.as_ref(), &at.key("prev"));
            self.page_link(paging.next.as_ref(), &at.key("next"));
        }
        self.each(&page.items, &at.key("items"), |checker, annotation, at| checker.annotation(annotation, host, at));
    }

    /// Checks a number of things, or a position among them.
    pub(super) fn count(&mut self, count: Option<Number>, at: &Path<'_>) {
        if let Some(count) = count.filter(|count| count.get() < 0.0 || count.get().fract() != 0.0) {
            self.report(
                Rule::WrongValueType,
                at,
                format_args!("`{}` is {count}, which is not a count", at.property()),
                "write a whole number from 0 up",
            );
        }
    }

    fn page_link(&mut self, link: Option<&'a Link<AnnotationPage>>, at: &Path<'_>) {
        match link {
            Some(Link::Id(id)) => drop(self.uri(id, Use::Load, at)),
            Some(Link::Object(page)) => self.page(page, None, at),
            None => {}
        }
    }

    pub(super) fn annotation_collection(&mut self, collection: &'a AnnotationCollection, at: &Path<'_>) {
        if !self.enter(collection, at) {
            return;
        }
        let need = if at.depth() == 0 { Need::Recommended } else { Need::Optional };
        self.context(collection.context.as_ref(), at);
        self.own_id_of_any_scheme(&collection.id, "AnnotationCollection", &collection.extensions, at);
        self.label(&collection.label, need, "AnnotationCollection", &collection.extensions, at);
        self.shared(shared!(collection), "AnnotationCollection", at);
        self.provenance(&collection.provenance, at);
        self.count(collection.total, &at.key("total"));
        self.page_link(collection.first.as_ref(), &at.key("first"));
        self.page_link(collection.last.as_ref(), &at.key("last"));
    }

    pub(super) fn annotation(&mut self, annotation: &'a Annotation, host: Option<&Host<'a>>, at: &Path<'_>) {
        if !self.enter(annotation, at) {
            return;
        }
        let kept = &annotation.extensions;
        self.context(annotation.context.as_ref(), at);
        self.own_id(&annotation.id, Use::Name, "Annotation", kept, at);
        self.define(Subject::Annotation(annotation), true, at);
        self.label(&annotation.label, Need::Optional, "Annotation", kept, at);
        self.shared(shared!(annotation), "Annotation", at);
        self.provenance(&annotation.provenance, at);
        self.optional_term(annotation.time_mode.as_ref(), "timeMode", at);
        self.optional_term(annotation.text_granularity.as_ref(), "textGranularity", at);
        self.motivation(annotation, host, at);
        if host.is_none_or(|host| !host.id().is_missing()) {
            self.require(!annotation.target.is_empty(), "target", "Annotation", kept, at);
        }
        if annotation.body_value.is_some() && !annotation.body.is_absent() {
            self.report(
                Rule::PropertyNotAllowed,
                &at.key("bodyValue"),
                "an Annotation with a `body` must not have `bodyValue`",
                "make it a TextualBody in `body`",
            );
        }
        let fills = self.targets(annotation, host, at);
        self.bodies(annotation, host, fills, at);
    }

    #[inline]
    fn motivation(&mut self, annotation: &Annotation, host: Option<&Host<'a>>, at: &Path<'_>) {
        let property = at.key("motivation");
        for (position, unknown) in
            annotation.motivation.iter().enumerate().filter(|(_, motivation)| !motivation.is_known())
        {
            let at = &property.member(&annotation.motivation, position);
            // Any vocabulary may add motivations, so only a near miss is reported.
            if closest(unknown.as_str(), Motivation::KNOWN.iter().copied()).is_some() {
                self.term(unknown, at);
            }
        }
        match host.map(|host| host.is_painted) {
            Some(true) if lacks(annotation.is_painting(), &annotation.extensions, "motivation") => {
                let (place, found) = match annotation.motivation.first() {
                    Some(motivation) => (&property, format!("the motivation {}", quoted(motivation.as_str()))),
                    None => (at, "no motivation".to_owned()),
                };
                let help = "write \"painting\" if it is the Canvas's content, or move it to a page in `annotations`";
                self.report(
                    Rule::NotPainting,
                    place,
                    format_args!("an Annotation in a Canvas's `items` has {found}"),
                    help,
                );
            }
            Some(false) if annotation.is_painting() => {
                let help =
                    "move it to a page in the Canvas's `items`, or use another motivation, such as \"supplementing\"";
                self.report(
                    Rule::PaintingOutsideItems,
                    &property,
                    "a painting Annotation stands under `annotations`",
                    help,
                );
            }
            _ => {}
        }
    }

    #[inline]
    fn bodies(&mut self, annotation: &'a Annotation, host: Option<&Host<'a>>, fills: bool, at: &Path<'_>) {
        let canvas = host.filter(|host| host.is_painted && annotation.is_painting()).and_then(Host::canvas);
        let role = if annotation.is_painting() { Role::Painted } else { Role::Body };
        let property = at.key("body");
        if canvas.is_some()
            && annotation.body_value.is_none()
            && lacks(!annotation.body.is_empty(), &annotation.extensions, "body")
        {
            self.report(
                Rule::PaintingWithoutBody,
                at,
                "this painting Annotation has no `body`",
                "put the image, sound or video in `body`, or remove the Annotation",
            );
        }
        for (position, body) in annotation.body.iter().enumerate() {
            let at = property.member(&annotation.body, position);
            self.resource(body, role, &at);
            let Some(canvas) = canvas else { continue };
            self.painted(body, canvas, fills && annotation.stylesheet.is_none(), &at);
            if let Resource::Content(content) = body {
                for (id, owner) in [(&canvas.id, "Canvas"), (&annotation.id, "Annotation")] {
                    if content.id == *id && !id.is_missing() {
                        self.report_duplicate(id, "content", owner, &at);
                    }
                }
            }
        }
    }

    /// Checks the targets, and says whether the Annotation covers the whole of its host.
    #[inline]
    fn targets(&mut self, annotation: &'a Annotation, host: Option<&Host<'a>>, at: &Path<'_>) -> bool {
        if let ([Resource::Id(target)], Some(host)) = (&*annotation.target, host)
            && target == host.id()
        {
            return true;
        }
        let property = at.key("target");
        let mut is_host_named = false;
        for (position, target) in annotation.target.iter().enumerate() {
            let at = property.member(&annotation.target, position);
            let findings = self.findings.len();
            self.resource(target, Role::Mention, &at);
            let is_malformed = self.findings[findings..]
                .iter()
                .any(|finding| matches!(finding.rule(), Rule::InvalidUri | Rule::UnknownCanvas));
            is_host_named |= self.target(target, host, &at) || is_malformed;
        }
        if let Some(host) = host.filter(|_| !is_host_named && !annotation.target.is_empty()) {
            let found = annotation
                .target
                .iter()
                .find_map(whole_of)
                .map_or_else(|| "something else".to_owned(), |id| quoted(id.as_str()));
            let owner = if let Owner::Resource(resource) = host.owner { resource.type_name() } else { "content" };
            let help = format!(
                "write {}, with a fragment for a part, or move the Annotation to what it is about",
                quoted(host.id().as_str())
            );
            self.report(
                Rule::WrongTarget,
                &property,
                format_args!("this Annotation targets {found}, not the {owner} that holds it"),
                help,
            );
        }
        false
    }

    /// Checks one target's region or time, and says whether it may be the host or a part of it.
    fn target(&mut self, target: &'a Resource, host: Option<&Host<'a>>, at: &Path<'_>) -> bool {
        let Some(id) = whole_of(target) else {
            // Without an id, only a fault that has its own finding, or a group of targets.
            return !matches!(target, Resource::Text(_));
        };
        let own_canvas = host.filter(|host| host.is(id)).and_then(Host::canvas);
        let canvas = own_canvas.or_else(|| self.find_canvas(id));
        let is_canvas = |resource: &Resource| matches!(resource, Resource::Canvas(_));
        match target {
            Resource::Specific(part) if canvas.is_some() || part.source.as_ref().is_some_and(is_canvas) => {
                self.selection(part, canvas, at)
            }
            Resource::Canvas(_) => self.fragment_of(id, canvas, &at.key("id")),
            Resource::Id(_) if canvas.is_some() || host.is_none() => self.fragment_of(id, canvas, at),
            _ => {}
        }
        let Some(host) = host else { return true };
        let is_in_scope = matches!(target, Resource::Specific(part) if part.scope.iter().filter_map(Resource::id).any(|scope| host.is(scope)));
        host.is(id)
            || host.id().is_missing()
            || (!host.is_painted && (is_in_scope || host.has_part(id)))
            || match host.owner {
                Owner::Resource(Subject::Manifest(_) | Subject::Range(_)) => {
                    canvas.is_some() || !self.knows_all_canvases() || self.is_defined(id)
                }
                Owner::Resource(Subject::Collection(_)) => true,
                _ => false,
            }
    }
}

/// A body, and its options if it is a Choice.
fn options_of(body: &Resource) -> impl Iterator<Item = &Resource> {
    let options = if let Resource::Choice(choice) = body { &choice.items[..] } else { &[] };
    std::iter::once(body).chain(options)
}

/// The id of the resource that a target is, or is a part of.
fn whole_of(mut target: &Resource) -> Option<&Id> {
    while let Resource::Specific(part) = target {
        target = part.source.as_ref()?;
    }
    target.id()
}
