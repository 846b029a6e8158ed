//! Annotations, their pages and their collections.

use super::ids::IdRequirement;
use super::painting::Frame;
use super::target::Host;
use super::text::LabelRequirement;
use super::{Checker, ResourceRef, lacks};
use crate::finding::{Rule, closest};
use crate::json::quoted;
use crate::resource::{Annotation, AnnotationCollection, AnnotationPage};
use crate::schema::Kind;
use crate::value::vocabulary::Vocabulary;
use crate::value::{Motivation, Number};
use crate::visit::{self, Cursor, Role};

impl<'a> Checker<'a> {
    pub(super) fn page(&mut self, page: &'a AnnotationPage, at: &Cursor<'_>) {
        let is_held = matches!(at.role(), Role::Painting | Role::Commentary);
        let is_search = self.vocabularies.is_search_response;
        // The matches of a search are about Annotations, wherever those are published.
        let holds_matches = is_held && self.owner.kind() == Kind::AnnotationPage;
        let requirement = if is_held && page.items.is_absent() { IdRequirement::Loadable } else { IdRequirement::Http };
        if !(holds_matches && page.id.is_missing()) {
            self.own_id(&page.id, requirement, "AnnotationPage", &page.extensions, at);
        }
        if !page.annotations.is_absent() && !is_search {
            let help = "remove it, or move it to a Collection, Manifest, Canvas, Range or content";
            let message = "an AnnotationPage must not have `annotations`";
            self.report(Rule::PropertyNotAllowed, &at.key("annotations"), message, help);
        }
        if page.items.is_absent() {
            self.refer(ResourceRef::AnnotationPage(page), at);
        } else {
            self.define(ResourceRef::AnnotationPage(page), true, at);
        }
        self.label(&page.label, LabelRequirement::Optional, "AnnotationPage", &page.extensions, at);
        self.shared(page, &page.common, &page.thumbnail, at);
        if let Some(paging) = page.paging.allocated() {
            self.count(paging.start_index, &at.key("startIndex"));
        }
        let host =
            (is_held && !holds_matches).then_some(Host { owner: self.owner, is_painted: at.role() == Role::Painting });
        let outer = std::mem::replace(&mut self.host, host);
        self.inside(ResourceRef::AnnotationPage(page), |checker| visit::visit_annotation_page(checker, page, at));
        self.host = outer;
    }

    /// Checks a number of things, or a position among them.
    pub(super) fn count(&mut self, count: Option<Number>, at: &Cursor<'_>) {
        if let Some(count) = count.filter(|count| count.get() < 0.0 || count.get().fract() != 0.0) {
            self.report(
                Rule::WrongValueType,
                at,
                format_args!("`{}` is {count}, which is not a count", at.property()),
                "write a whole number from 0 up",
            );
        }
    }

    pub(super) fn annotation_collection(&mut self, collection: &'a AnnotationCollection, at: &Cursor<'_>) {
        let requirement =
            if at.role() == Role::Top { LabelRequirement::Recommended } else { LabelRequirement::Optional };
        self.own_id_of_any_scheme(&collection.id, "AnnotationCollection", &collection.extensions, at);
        self.label(&collection.label, requirement, "AnnotationCollection", &collection.extensions, at);
        self.shared(collection, &collection.common, &collection.thumbnail, at);
        self.count(collection.total, &at.key("total"));
    }

    pub(super) fn annotation(&mut self, annotation: &'a Annotation, at: &Cursor<'_>) {
        let extensions = &annotation.extensions;
        let host = self.host.filter(|_| at.role() == Role::Item);
        self.own_id(&annotation.id, IdRequirement::Http, "Annotation", extensions, at);
        if matches!(at.role(), Role::Top | Role::Item) || !annotation.target.is_absent() {
            self.define(ResourceRef::Annotation(annotation), true, at);
            if host.is_none_or(|host| !host.id().is_missing()) {
                self.require(!annotation.target.is_empty(), "target", "Annotation", extensions, at);
            }
        }
        self.label(&annotation.label, LabelRequirement::Optional, "Annotation", extensions, at);
        self.shared(annotation, &annotation.common, &annotation.thumbnail, at);
        self.optional_term(annotation.time_mode.as_ref(), "timeMode", at);
        self.optional_term(annotation.text_granularity.as_ref(), "textGranularity", at);
        self.motivation(annotation, host, at);
        let canvas = host.filter(|host| host.is_painted && annotation.is_painting()).and_then(Host::canvas);
        self.body(annotation, canvas.is_some(), at);

        let fills = host.is_some_and(|host| host.is_filled_by(annotation));
        let frame = canvas.map(|canvas| Frame::new(canvas, annotation, fills && annotation.stylesheet.is_none()));
        let outer = (std::mem::replace(&mut self.frame, frame), std::mem::replace(&mut self.targets_host, fills));
        self.inside(ResourceRef::Annotation(annotation), |checker| visit::visit_annotation(checker, annotation, at));
        (self.frame, self.targets_host) = outer;
        if !fills {
            self.targets(annotation, host, at);
        }
    }

    #[inline]
    fn body(&mut self, annotation: &Annotation, paints_canvas: bool, at: &Cursor<'_>) {
        if annotation.body_value.is_some() && !annotation.body.is_absent() {
            let message = "an Annotation with a `body` must not have `bodyValue`";
            self.report(Rule::PropertyNotAllowed, &at.key("bodyValue"), message, "make it a TextualBody in `body`");
        }
        let has_body = annotation.body_value.is_some() || !annotation.body.is_empty();
        if paints_canvas && lacks(has_body, &annotation.extensions, "body") {
            let help = "put the image, sound or video in `body`, or remove the Annotation";
            self.report(Rule::PaintingWithoutBody, at, "this painting Annotation has no `body`", help);
        }
    }

    #[inline]
    fn motivation(&mut self, annotation: &Annotation, host: Option<Host<'a>>, at: &Cursor<'_>) {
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
}
