//! The pass that gives each resource of a draft its id, and each Annotation its target.

use super::extent;
use super::names::Names;
use crate::resource::geo::{Feature, FeatureCollection};
use crate::resource::{
    Annotation, AnnotationCollection, AnnotationPage, Canvas, Collection, Content, Manifest, Range, Resource,
    SpecificResource,
};
use crate::schema::{Extensions, Object};
use crate::service::{Service, ServiceType};
use crate::value::id::{PendingId, Referent, join};
use crate::value::{Context, Id, Motivation, OneOrMany};
use crate::visit::{self, Cursor, Node, Role, VisitMut};
use std::ops::Range as Span;

/// What made a draft.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Author {
    /// Contexts are moved to the top, and those that are needed are added.
    #[default]
    Builder,
    /// Contexts stay as they were written, for the checker to judge.
    Macro,
    /// As `Builder` for the contexts, since the values may have brought or may need some.
    MacroWithValues,
}

#[derive(Default)]
pub(super) struct Filler {
    pub names: Names,
    author: Author,
    /// The contexts that the top of the document needs.
    contexts: Vec<Id>,
    /// Those that a Manifest's Canvases need, which are written before the others.
    canvas_contexts: Vec<Id>,
    /// How many links by key or position it has met.
    pub links: usize,
    /// Whether any of them stood inside one of a Manifest's Canvases.
    pub has_links_in_canvases: bool,
    /// In a first pass, the ids that an earlier build generated are noted, and nothing is generated.
    is_reserving: bool,
    /// The ids of the resources around the node, one after the other.
    around: String,
    /// Where in `around` the innermost stands.
    innermost: Span<usize>,
    /// Where in `around` the resource stands that the innermost page is about. It may be empty.
    subject: Span<usize>,
    is_in_painting_page: bool,
}

impl Filler {
    pub fn new(names: Names, author: Author) -> Self {
        Self { names, author, ..Self::default() }
    }

    pub fn fill(&mut self, document: &mut impl Node, may_have_generated_ids: bool) {
        if may_have_generated_ids {
            self.is_reserving = true;
            self.visit_mut(document);
            self.is_reserving = false;
        }
        self.visit_mut(document);
    }

    /// Gives the top of the document the contexts that it turned out to need.
    pub fn write_context(&self, context: &mut Option<Context>) {
        if context.is_none() || self.author != Author::Macro {
            let context = context.get_or_insert_with(Context::presentation);
            self.canvas_contexts.iter().chain(&self.contexts).for_each(|uri| context.add(uri));
        }
    }

    /// Gives an id to a resource that is described here.
    #[inline]
    fn define(&mut self, id: &mut Id, kind: &str, extensions: &Extensions, at: &Cursor<'_>) {
        id.drop_key();
        if self.is_reserving {
            self.names.reserve(id);
        } else if id.is_missing() && !extensions.may_hold("id") {
            *id = self.names.generate(kind, at);
        }
    }

    /// Makes the resource with this id the innermost, and returns what `leave` needs.
    #[inline]
    fn enter(&mut self, id: &mut Id, at: &Cursor<'_>) -> Span<usize> {
        self.visit_id_mut(id, at);
        let start = self.around.len();
        self.around.push_str(id.as_str());
        std::mem::replace(&mut self.innermost, start..self.around.len())
    }

    #[inline]
    fn leave(&mut self, outer: Span<usize>) {
        self.around.truncate(self.innermost.start);
        self.innermost = outer;
    }

    #[inline]
    fn subject(&self) -> Option<&str> {
        Some(&self.around[self.subject.clone()]).filter(|id| !id.is_empty() && !self.is_reserving)
    }

    /// Moves the context of an embedded resource to the top.
    #[inline]
    fn move_context_up(&mut self, context: &mut Option<Context>, at: &Cursor<'_>) {
        let is_movable = |context: &mut Context| context.uris().count() == context.entries().len();
        if context.is_some()
            && at.depth() > 0
            && self.author != Author::Macro
            && !self.is_reserving
            && let Some(embedded) = context.take_if(is_movable)
        {
            embedded.uris().filter(|uri| *uri != Context::PRESENTATION).for_each(|uri| self.require_context(uri));
        }
    }

    fn require_context(&mut self, uri: &str) {
        if !self.is_reserving && !self.contexts.iter().any(|needed| needed == uri) {
            self.contexts.push(uri.into());
        }
    }

    #[inline]
    fn complete_annotation(&self, annotation: &mut Annotation) {
        let extensions = &annotation.extensions;
        if self.is_in_painting_page && annotation.motivation.is_absent() && !extensions.may_hold("motivation") {
            annotation.motivation = OneOrMany::one(Motivation::Painting);
        }
        let Some(subject) = self.subject() else { return };
        if annotation.target.is_absent() && !extensions.may_hold("target") {
            annotation.target = OneOrMany::one(subject.into());
        } else if self.author != Author::Builder {
            // A bare fragment, such as `#xywh=0,0,10,10`, is a part of the subject.
            for target in &mut annotation.target {
                if let Resource::Id(id) = target
                    && let Some(fragment) = id.as_str().strip_prefix('#')
                {
                    *id = join(subject, fragment);
                }
            }
        }
    }
}

impl VisitMut for Filler {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn descend_mut(&mut self, node: visit::AnyNodeMut<'_>, at: &Cursor<'_>) {
        node.walk(self, at);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter_object_mut(&mut self, object: &mut dyn Object, _: &Cursor<'_>) -> bool {
        object.extensions().unreadable_item().is_none()
    }

    fn visit_collection_mut(&mut self, collection: &mut Collection, at: &Cursor<'_>) {
        self.move_context_up(&mut collection.context, at);
        let outer = self.enter(&mut collection.id, at);
        visit::visit_collection_mut(self, collection, at);
        self.leave(outer);
    }

    fn visit_manifest_mut(&mut self, manifest: &mut Manifest, at: &Cursor<'_>) {
        self.move_context_up(&mut manifest.context, at);
        let outer = self.enter(&mut manifest.id, at);
        visit::visit_manifest_mut(self, manifest, at);
        self.leave(outer);
    }

    fn visit_canvas_mut(&mut self, canvas: &mut Canvas, at: &Cursor<'_>) {
        let is_described = match at.role() {
            Role::Item | Role::Placeholder | Role::Accompanying => true,
            Role::Top | Role::RangeItem | Role::Start => false,
            _ => !canvas.items.is_absent(),
        };
        if is_described {
            self.define(&mut canvas.id, "canvas", &canvas.extensions, at);
        }
        if is_described || at.role() == Role::Top {
            extent::take_from_content(canvas);
        }
        let outer_contexts = (at.role() == Role::Item && at.depth() == 2)
            .then(|| std::mem::replace(&mut self.contexts, std::mem::take(&mut self.canvas_contexts)));
        let earlier_links = self.links;
        self.move_context_up(&mut canvas.context, at);
        let outer = self.enter(&mut canvas.id, at);
        visit::visit_canvas_mut(self, canvas, at);
        self.leave(outer);
        if let Some(outer) = outer_contexts {
            self.canvas_contexts = std::mem::replace(&mut self.contexts, outer);
            self.has_links_in_canvases |= self.links > earlier_links;
        }
    }

    fn visit_range_mut(&mut self, range: &mut Range, at: &Cursor<'_>) {
        if matches!(at.role(), Role::Structure | Role::RangeItem) {
            self.define(&mut range.id, "range", &range.extensions, at);
        }
        self.move_context_up(&mut range.context, at);
        let outer = self.enter(&mut range.id, at);
        visit::visit_range_mut(self, range, at);
        self.leave(outer);
    }

    #[inline]
    fn visit_content_mut(&mut self, content: &mut Content, at: &Cursor<'_>) {
        let outer = (!content.annotations.is_empty()).then(|| self.enter(&mut content.id, at));
        visit::visit_content_mut(self, content, at);
        outer.into_iter().for_each(|outer| self.leave(outer));
    }

    fn visit_annotation_collection_mut(&mut self, collection: &mut AnnotationCollection, at: &Cursor<'_>) {
        self.move_context_up(&mut collection.context, at);
        visit::visit_annotation_collection_mut(self, collection, at);
    }

    fn visit_annotation_page_mut(&mut self, page: &mut AnnotationPage, at: &Cursor<'_>) {
        let is_held = matches!(at.role(), Role::Painting | Role::Commentary);
        if is_held || at.role() == Role::Paging {
            self.define(&mut page.id, "page", &page.extensions, at);
        }
        self.move_context_up(&mut page.context, at);
        let outer = (
            std::mem::replace(&mut self.subject, if is_held { self.innermost.clone() } else { 0..0 }),
            std::mem::replace(&mut self.is_in_painting_page, at.role() == Role::Painting),
        );
        visit::visit_annotation_page_mut(self, page, at);
        (self.subject, self.is_in_painting_page) = outer;
    }

    fn visit_annotation_mut(&mut self, annotation: &mut Annotation, at: &Cursor<'_>) {
        if at.role() == Role::Item {
            self.define(&mut annotation.id, "annotation", &annotation.extensions, at);
            self.complete_annotation(annotation);
        }
        self.move_context_up(&mut annotation.context, at);
        if annotation.text_granularity.is_some() {
            self.require_context(Context::TEXT_GRANULARITY);
        }
        if annotation.motivation.iter().any(|motivation| motivation == "georeferencing") {
            self.require_context(Context::GEOREFERENCE);
        }
        visit::visit_annotation_mut(self, annotation, at);
    }

    fn visit_specific_resource_mut(&mut self, part: &mut SpecificResource, at: &Cursor<'_>) {
        if at.role() == Role::Start || part.id.as_pending() == Some(&PendingId::Generated) {
            self.define(&mut part.id, "part", &part.extensions, at);
        }
        visit::visit_specific_resource_mut(self, part, at);
    }

    fn visit_feature_collection_mut(&mut self, _: &mut FeatureCollection, at: &Cursor<'_>) {
        self.require_context(if at.role() == Role::Place { Context::NAV_PLACE } else { Context::GEOJSON });
    }

    fn visit_feature_mut(&mut self, _: &mut Feature, _: &Cursor<'_>) {
        self.require_context(Context::GEOJSON);
    }

    #[inline]
    fn visit_service_mut(&mut self, service: &mut Service, at: &Cursor<'_>) {
        let is_current = |kind: &Option<ServiceType>| kind.as_ref().is_some_and(|kind| !kind.is_legacy());
        match service {
            Service::Search(search) if is_current(&search.kind) => self.require_context(Context::SEARCH_2),
            Service::Auth(auth) if is_current(&auth.kind) => self.require_context(Context::AUTH_2),
            // Only its details can hold a resource or a service.
            Service::Image(image) if image.details.allocated().is_none() => return,
            _ => {}
        }
        visit::visit_service_mut(self, service, at);
    }

    #[inline]
    fn visit_id_mut(&mut self, id: &mut Id, at: &Cursor<'_>) {
        let Some(PendingId::Link { to, fragment }) = id.as_pending() else { return };
        let is_in_annotation = matches!(at.role(), Role::Painted | Role::Body | Role::Target | Role::Scope);
        match (to, self.subject()) {
            (Referent::Subject, Some(subject)) if is_in_annotation => *id = join(subject, fragment),
            (Referent::Subject, _) => {}
            _ => self.links += 1,
        }
    }
}
