//! Visits every resource of a draft, naming each by its place.

use super::names::Names;
use crate::resource::{
    Annotation, AnnotationPage, Canvas, Collection, CollectionItem, Common, Content, Manifest, Navigation, Range,
    RangeItem, Resource, SpecificResource, Start,
};
use crate::schema::{Extensions, Sparse};
use crate::service::Service;
use crate::value::id::PendingId;
use crate::value::{Context, Id, Link, List};

/// Deeper than this, the checker refuses the document anyway.
const MAX_DEPTH: usize = 200;

pub(super) trait Visitor {
    fn names(&mut self) -> &mut Names;
    /// A resource that is described here, and so must have an id.
    fn definition(&mut self, _id: &mut Id, _kind: &str, _extensions: &Extensions) {}
    /// An id that may lead to a Canvas, or to `subject`, the resource whose Annotation this is.
    fn link(&mut self, _id: &mut Id, _subject: &Id) {}
    fn canvas(&mut self, _canvas: &mut Canvas) {}
    fn annotation(&mut self, _annotation: &mut Annotation, _paints: bool, _subject: &Id) {}
    /// The `@context` of an embedded resource.
    fn context(&mut self, _context: &mut Option<Context>) {}
    fn needs_context(&mut self, _uri: &'static str) {}
}

pub(super) struct Walk<V> {
    pub visitor: V,
    depth: usize,
}

/// The name of the top resource, which no Canvas's position or key can be.
const TOP: Option<usize> = Some(0);

impl<V: Visitor> Walk<V> {
    pub fn new(visitor: V) -> Self {
        Self { visitor, depth: 0 }
    }

    #[inline]
    fn within(&mut self, tag: &str, number: Option<usize>, visit: impl FnOnce(&mut Self)) {
        let length = self.visitor.names().enter(tag, number);
        self.descend(visit);
        self.visitor.names().leave(length);
    }

    #[inline]
    fn descend(&mut self, visit: impl FnOnce(&mut Self)) {
        if self.depth < MAX_DEPTH {
            self.depth += 1;
            visit(self);
            self.depth -= 1;
        }
    }

    pub fn top(&mut self, visit: impl FnOnce(&mut Self)) {
        self.within("", TOP, visit);
    }

    /// `keys` holds, in order, the positions and keys of the Canvases that have one.
    pub fn manifest(&mut self, manifest: &mut Manifest, keys: &[(usize, String)]) {
        let mut keys = keys.iter().peekable();
        for (index, canvas) in manifest.items.iter_mut().enumerate() {
            let length = match keys.next_if(|(keyed, _)| *keyed == index) {
                Some((_, key)) => self.visitor.names().enter_key(key),
                None => self.visitor.names().enter("", Some(index + 1)),
            };
            self.embedded_canvas(canvas);
            self.visitor.names().leave(length);
        }
        self.top(|walk| {
            walk.shared(&mut manifest.common, &mut manifest.thumbnail, &manifest.service);
            walk.services(&manifest.services);
            walk.navigation(&mut manifest.navigation);
            walk.start(&mut manifest.start);
            walk.pages(&mut manifest.annotations, false, &manifest.id);
            for (index, range) in manifest.structures.iter_mut().enumerate() {
                walk.within("r", Some(index + 1), |walk| walk.embedded_range(range));
            }
        });
    }

    pub fn collection(&mut self, collection: &mut Collection) {
        self.shared(&mut collection.common, &mut collection.thumbnail, &collection.service);
        self.services(&collection.services);
        self.navigation(&mut collection.navigation);
        self.pages(&mut collection.annotations, false, &collection.id);
        for (index, item) in collection.items.iter_mut().enumerate() {
            self.within("m", Some(index + 1), |walk| match item {
                CollectionItem::Collection(member) => {
                    walk.visitor.context(&mut member.context);
                    walk.collection(member);
                }
                CollectionItem::Manifest(member) => {
                    walk.visitor.context(&mut member.context);
                    walk.shared(&mut member.common, &mut member.thumbnail, &member.service);
                    walk.navigation(&mut member.navigation);
                }
            });
        }
    }

    #[inline]
    fn embedded_canvas(&mut self, canvas: &mut Canvas) {
        self.visitor.definition(&mut canvas.id, "canvas", &canvas.extensions);
        self.visitor.context(&mut canvas.context);
        self.canvas(canvas);
    }

    pub fn canvas(&mut self, canvas: &mut Canvas) {
        self.visitor.canvas(canvas);
        self.shared(&mut canvas.common, &mut canvas.thumbnail, &canvas.service);
        self.navigation(&mut canvas.navigation);
        self.pages(&mut canvas.items, true, &canvas.id);
        self.pages(&mut canvas.annotations, false, &canvas.id);
    }

    fn embedded_range(&mut self, range: &mut Range) {
        self.visitor.definition(&mut range.id, "range", &range.extensions);
        self.visitor.context(&mut range.context);
        self.range(range);
    }

    pub fn range(&mut self, range: &mut Range) {
        self.shared(&mut range.common, &mut range.thumbnail, &range.service);
        self.navigation(&mut range.navigation);
        self.start(&mut range.start);
        self.pages(&mut range.annotations, false, &range.id);
        if let Some(supplementary) = &mut range.supplementary {
            self.visitor.context(&mut supplementary.context);
        }
        for (index, item) in range.items.iter_mut().enumerate() {
            match item {
                RangeItem::Canvas(canvas) => self.visitor.link(&mut canvas.id, &Id::MISSING),
                RangeItem::Range(inner) => self.within("", Some(index + 1), |walk| walk.embedded_range(inner)),
                RangeItem::Specific(part) => self.within("", Some(index + 1), |walk| walk.specific(part, &Id::MISSING)),
            }
        }
    }

    fn start(&mut self, start: &mut Option<Start>) {
        match start {
            Some(Start::Canvas(canvas)) => self.visitor.link(&mut canvas.id, &Id::MISSING),
            Some(Start::Specific(part)) => self.within("start", None, |walk| {
                walk.visitor.definition(&mut part.id, "part", &part.extensions);
                walk.specific(part, &Id::MISSING);
            }),
            None => {}
        }
    }

    #[inline]
    fn navigation(&mut self, navigation: &mut Sparse<Navigation>) {
        let Some(navigation) = navigation.allocated_mut() else { return };
        if navigation.place.is_some() {
            self.visitor.needs_context(Context::NAV_PLACE);
        }
        for (tag, canvas) in
            [("placeholder", &mut navigation.placeholder_canvas), ("accompanying", &mut navigation.accompanying_canvas)]
        {
            if let Some(canvas) = canvas {
                self.within(tag, None, |walk| walk.embedded_canvas(canvas));
            }
        }
    }

    #[inline]
    fn pages(&mut self, pages: &mut List<AnnotationPage>, paints: bool, subject: &Id) {
        for (index, page) in pages.iter_mut().enumerate() {
            self.within(if paints { "" } else { "a" }, Some(index + 1), |walk| {
                walk.embedded_page(page, paints, subject)
            });
        }
    }

    #[inline]
    fn embedded_page(&mut self, page: &mut AnnotationPage, paints: bool, subject: &Id) {
        self.visitor.definition(&mut page.id, "page", &page.extensions);
        self.visitor.context(&mut page.context);
        self.page(page, paints, subject);
    }

    pub fn page_link(&mut self, tag: &str, link: &mut Option<Link<AnnotationPage>>) {
        if let Some(Link::Object(page)) = link {
            self.within(tag, None, |walk| walk.embedded_page(page, false, &Id::MISSING));
        }
    }

    pub fn page(&mut self, page: &mut AnnotationPage, paints: bool, subject: &Id) {
        self.shared(&mut page.common, &mut page.thumbnail, &page.service);
        for (index, annotation) in page.items.iter_mut().enumerate() {
            self.within("", Some(index + 1), |walk| {
                walk.visitor.definition(&mut annotation.id, "annotation", &annotation.extensions);
                walk.visitor.context(&mut annotation.context);
                walk.annotation(annotation, paints, subject);
            });
        }
    }

    pub fn annotation(&mut self, annotation: &mut Annotation, paints: bool, subject: &Id) {
        self.visitor.annotation(annotation, paints, subject);
        self.shared(&mut annotation.common, &mut annotation.thumbnail, &annotation.service);
        if annotation.text_granularity.is_some() {
            self.visitor.needs_context(Context::TEXT_GRANULARITY);
        }
        self.resources(&mut annotation.body, "b", subject);
        self.resources(&mut annotation.target, "t", subject);
    }

    #[inline]
    fn resources(&mut self, resources: &mut [Resource], tag: &str, subject: &Id) {
        for (index, resource) in resources.iter_mut().enumerate() {
            match resource {
                Resource::Id(id) => self.visitor.link(id, subject),
                Resource::Content(content) if is_leaf(content) => self.services(&content.service),
                _ => self.within(tag, Some(index + 1), |walk| walk.resource(resource, subject)),
            }
        }
    }

    fn resource(&mut self, resource: &mut Resource, subject: &Id) {
        match resource {
            Resource::Content(content) => self.content(content),
            Resource::Choice(choice) => self.resources(&mut choice.items, "", subject),
            Resource::Specific(part) => self.specific(part, subject),
            Resource::Canvas(canvas) if !canvas.items.is_absent() => self.embedded_canvas(canvas),
            Resource::Feature(_) | Resource::FeatureCollection(_) => self.visitor.needs_context(Context::GEOJSON),
            other => self.visitor.link(other.id_mut(), subject),
        }
    }

    fn specific(&mut self, part: &mut SpecificResource, subject: &Id) {
        if part.id.as_pending() == Some(&PendingId::Generated) {
            self.visitor.definition(&mut part.id, "part", &part.extensions);
        }
        self.resources(part.source.as_mut_slice(), "s", subject);
        self.resources(&mut part.scope, "c", subject);
    }

    #[inline]
    fn content(&mut self, content: &mut Content) {
        self.shared(&mut content.common, &mut content.thumbnail, &content.service);
        self.pages(&mut content.annotations, false, &content.id);
    }

    #[inline]
    pub fn shared(&mut self, common: &mut Sparse<Common>, thumbnails: &mut [Content], services: &[Service]) {
        if let Some(common) = common.allocated_mut() {
            self.resources(&mut common.part_of, "p", &Id::MISSING);
            for (tag, links) in [
                ("homepage", &mut common.homepage),
                ("rendering", &mut common.rendering),
                ("seeAlso", &mut common.see_also),
            ] {
                self.contents(tag, links);
            }
        }
        if !thumbnails.is_empty() {
            self.contents("thumbnail", thumbnails);
        }
        if !services.is_empty() {
            self.services(services);
        }
    }

    fn contents(&mut self, tag: &str, contents: &mut [Content]) {
        for (index, content) in contents.iter_mut().enumerate() {
            if is_leaf(content) {
                self.services(&content.service);
            } else {
                self.within(tag, Some(index + 1), |walk| walk.content(content));
            }
        }
    }

    #[inline]
    fn services(&mut self, services: &[Service]) {
        for service in services {
            match service {
                Service::Search(search) if search.kind.as_ref().is_some_and(|kind| !kind.is_legacy()) => {
                    self.visitor.needs_context(Context::SEARCH_2);
                }
                Service::Auth(auth) if auth.kind.as_ref().is_some_and(|kind| !kind.is_legacy()) => {
                    self.visitor.needs_context(Context::AUTH_2);
                }
                _ => {}
            }
            if !service.nested().is_empty() {
                self.descend(|walk| walk.services(service.nested()));
            }
        }
    }
}

/// Whether nothing inside it could need a name.
#[inline]
fn is_leaf(content: &Content) -> bool {
    content.common.allocated().is_none() && content.thumbnail.is_empty() && content.annotations.is_empty()
}
