//! Annotations, their pages and their collections.

use super::ids::{IdRequirement, LONGEST_COPIED};
use super::label::{LabelRequirement, described};
use super::painting::Frame;
use super::target::Host;
use super::{Checker, ResourceRef, has_misspelt, lacks};
use crate::finding::{Edit, Fix, Rule, closest, quoted};
use crate::image::shown::files;
use crate::resource::{Annotation, AnnotationCollection, AnnotationPage, Canvas, Resource};
use crate::schema::Kind;
use crate::value::vocabulary::Vocabulary;
use crate::value::{ContentType, Motivation, Number};
use crate::visit::{self, Cursor, Role};
use serde_json::{Value, json};

impl<'a> Checker<'a> {
    pub(super) fn page(&mut self, page: &'a AnnotationPage, at: &Cursor<'_>) {
        let is_held = matches!(at.role(), Role::Painting | Role::Commentary);
        let is_search = self.vocabularies.is_search_response;
        // The matches of a search are about Annotations, wherever those are published.
        let holds_matches = is_held && self.owner.kind() == Kind::AnnotationPage;
        let requirement = if is_held && page.items.is_absent() { IdRequirement::Loadable } else { IdRequirement::Http };
        let described = &described!(AnnotationPage, page);
        if !(holds_matches && page.id.is_missing()) {
            let minted = |checker: &Self| checker.mint(Kind::AnnotationPage, at).filter(|_| !page.items.is_absent());
            self.own_id(described, requirement, at, &minted);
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
        self.shared(described, LabelRequirement::Optional, at);
        if is_search && at.depth() == 0 {
            self.search_response(page, at);
        }
        if let Some(paging) = page.paging.allocated() {
            self.count(paging.start_index, &at.key("startIndex"));
        }
        let host =
            (is_held && !holds_matches).then_some(Host { owner: self.owner, is_painted: at.role() == Role::Painting });
        // A page at the top has the host that lists it, if that is known.
        let host = if at.depth() == 0 { self.host } else { host };
        let outer = std::mem::replace(&mut self.host, host);
        self.inside(ResourceRef::AnnotationPage(page), |checker| visit::visit_annotation_page(checker, page, at));
        self.host = outer;
    }

    /// Checks a number of things, or a position among them.
    pub(super) fn count(&mut self, count: Option<Number>, at: &Cursor<'_>) {
        if let Some(count) = count.filter(|count| count.get() < 0.0 || count.get().fract() != 0.0) {
            let message = format_args!("`{}` is {count}, which is not a count", at.property());
            self.report(Rule::WrongValueType, at, message, "write a whole number from 0 up");
        }
    }

    pub(super) fn annotation_collection(&mut self, collection: &'a AnnotationCollection, at: &Cursor<'_>) {
        let requirement =
            if at.role() == Role::Top { LabelRequirement::Recommended } else { LabelRequirement::Optional };
        let described = &described!(AnnotationCollection, collection);
        self.own_id_of_any_scheme(described, at, &|_| None);
        self.shared(described, requirement, at);
        self.count(collection.total, &at.key("total"));
    }

    pub(super) fn annotation(&mut self, annotation: &'a Annotation, at: &Cursor<'_>) {
        let (described, extensions) = (&described!(Annotation, annotation), &annotation.extensions);
        let host = self.host.filter(|_| at.role() == Role::Item);
        let is_described = matches!(at.role(), Role::Top | Role::Item) || !annotation.target.is_absent();
        let minted = |checker: &Self| checker.mint(Kind::Annotation, at).filter(|_| is_described);
        self.own_id(described, IdRequirement::Http, at, &minted);
        if is_described {
            self.define(ResourceRef::Annotation(annotation), true, at);
            if lacks(!annotation.target.is_empty(), extensions, "target")
                && host.is_none_or(|host| !host.id().is_missing())
            {
                let is_elsewhere = extensions.contains_key("on") || has_misspelt("target", extensions);
                let likely = host.filter(|_| !is_elsewhere && !annotation.body.is_empty()).map(Host::id);
                let likely = likely.filter(|id| id.as_str().len() <= LONGEST_COPIED);
                let fix = likely.map(|id| Fix::guess(Edit::insert("target", id.as_str())));
                let message = "this Annotation has no `target`";
                self.report_fix_or(Rule::MissingProperty, at, message, fix, "add its `target`");
            }
        }
        self.shared(described, LabelRequirement::Optional, at);
        self.optional_term(annotation.time_mode.as_ref(), "timeMode", at);
        self.optional_term(annotation.text_granularity.as_ref(), "textGranularity", at);
        self.motivation(annotation, host, at);
        let canvas = host.filter(|host| host.is_painted && annotation.is_painting()).and_then(Host::canvas);
        self.body(annotation, canvas.is_some(), at);
        if !annotation.is_painting() {
            self.georeference(annotation, at);
        }

        let fills = host.is_some_and(|host| host.is_filled_by(annotation));
        let frame = canvas.map(|canvas| Frame::new(canvas, annotation, fills && annotation.stylesheet.is_none()));
        let outer = (std::mem::replace(&mut self.frame, frame), std::mem::replace(&mut self.targets_host, fills));
        self.inside(ResourceRef::Annotation(annotation), |checker| visit::visit_annotation(checker, annotation, at));
        (self.frame, self.targets_host) = outer;
        if !fills {
            self.targets(annotation, host, at);
        }
    }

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

    fn motivation(&mut self, annotation: &Annotation, host: Option<Host<'a>>, at: &Cursor<'_>) {
        let property = at.key("motivation");
        for (position, motivation) in annotation.motivation.iter().enumerate() {
            // Any vocabulary may add motivations, so only a near miss is reported.
            if !motivation.is_known() && closest(motivation.as_str(), Motivation::KNOWN.iter().copied()).is_some() {
                self.term(motivation, &property.member(&annotation.motivation, position));
            }
        }
        match host {
            Some(host) if host.is_painted && lacks(annotation.is_painting(), &annotation.extensions, "motivation") => {
                let (place, found) = match annotation.motivation.first() {
                    Some(motivation) => (&property, format!("the motivation {}", quoted(motivation.as_str()))),
                    None => (at, "no motivation".to_owned()),
                };
                let message = format_args!("an Annotation in a Canvas's `items` has {found}");
                let help = "write \"painting\" if it is the Canvas's content, or move it to a page in `annotations`";
                let fix =
                    made_painting(annotation, at).or_else(|| self.moved_to_annotations(annotation, host.canvas()?, at));
                self.report_with(Rule::NotPainting, place, message, help, fix);
            }
            Some(host) if !host.is_painted && annotation.is_painting() => {
                let help =
                    "move it to a page in the Canvas's `items`, or use another motivation, such as \"supplementing\"";
                let is_text = annotation.motivation.len() == 1 && !annotation.body.iter().any(is_media);
                let place = property.member(&annotation.motivation, 0).pointer();
                let fix = is_text.then(|| Fix::guess(Edit::replace("supplementing").at(place)));
                let message = "a painting Annotation stands under `annotations`";
                self.report_with(Rule::PaintingOutsideItems, &property, message, help, fix);
            }
            _ => {}
        }
    }

    /// Moves an Annotation from a Canvas's `items` to its `annotations`, as captions often must be.
    fn moved_to_annotations(&self, annotation: &Annotation, canvas: &Canvas, at: &Cursor<'_>) -> Option<Fix> {
        // Only a document that was read is known to be shallow enough to write out.
        if !self.was_read() || annotation.motivation.is_empty() || canvas.extensions.contains_key("annotations") {
            return None;
        }
        let canvas_at = at.parent()?.parent()?.parent()?.parent()?;
        // `to_value` would compile a second serializer for every type of the model.
        let moved: Value = serde_json::from_slice(&serde_json::to_vec(annotation).ok()?).ok()?;
        let pages = canvas_at.key("annotations");
        let arrival = match canvas.annotations.last().filter(|page| !page.items.is_absent()) {
            Some(page) => {
                let items = pages.index(canvas.annotations.len() - 1).key("items").pointer();
                Edit::insert_item(page.items.len(), moved).at(items)
            }
            // Each of several would bring this page. Their edits conflict, so the others follow the first.
            None => {
                let id = self.mint(Kind::AnnotationPage, &pages.index(canvas.annotations.len()))?;
                let page = json!({"id": id, "type": "AnnotationPage", "items": [moved]});
                match canvas.annotations.len() {
                    0 => Edit::insert("annotations", json!([page])).at(canvas_at.pointer()),
                    count => Edit::insert_item(count, page).at(pages.pointer()),
                }
            }
        };
        Some(Fix::guess(arrival).and(Edit::remove().at(at.pointer())))
    }
}

fn is_media(body: &Resource) -> bool {
    use ContentType::*;
    files(body).any(|file| matches!(file.kind, Some(Image | Sound | Video | Model)))
}

/// Gives an Annotation the motivation `painting`, if it says so in older words or holds a picture or a recording.
fn made_painting(annotation: &Annotation, at: &Cursor<'_>) -> Option<Fix> {
    let property = at.key("motivation");
    let replaced = || Edit::replace("painting").at(property.member(&annotation.motivation, 0).pointer());
    match &*annotation.motivation {
        [only] if matches!(only.as_str(), "sc:painting" | "oa:painting") => Some(Fix::safe(replaced())),
        _ if !annotation.body.iter().any(is_media) || has_misspelt("motivation", &annotation.extensions) => None,
        [] => Some(Fix::guess(Edit::insert("motivation", "painting"))),
        [only] if !only.is_known() => Some(Fix::guess(replaced())),
        _ => None,
    }
}
