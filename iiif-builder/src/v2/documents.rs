//! The top of a document, and Collections, Manifests and Canvases.

use super::content::is_image;
use super::describe::{describe, is_blank};
use super::range::is_further_sequence;
use super::writer::Writer;
use iiif_model::v2_terms::Class;
use iiif_model::visit::{Cursor, Visit};
use iiif_model::{
    Annotation, AnnotationCollection, AnnotationPage, Behavior, Canvas, Collection, CollectionItem, Common, Manifest,
    Range, Rule, Start, ViewingDirection,
};

/// Only the top is visited. Below it, version 2 has another shape.
impl<'a> Visit<'a> for Writer<'a> {
    fn visit_collection(&mut self, collection: &'a Collection, at: &Cursor<'_>) {
        self.collection(collection, at);
    }

    fn visit_manifest(&mut self, manifest: &'a Manifest, at: &Cursor<'_>) {
        self.manifest(manifest, at);
    }

    fn visit_canvas(&mut self, canvas: &'a Canvas, at: &Cursor<'_>) {
        self.require_picture(std::slice::from_ref(canvas), at);
        self.canvas(canvas, Some(1), at);
    }

    fn visit_range(&mut self, range: &'a Range, at: &Cursor<'_>) {
        self.lone_range(range, at);
    }

    fn visit_annotation_collection(&mut self, layer: &'a AnnotationCollection, at: &Cursor<'_>) {
        self.layer(layer, at);
    }

    fn visit_annotation_page(&mut self, page: &'a AnnotationPage, at: &Cursor<'_>) {
        self.annotation_list(page, at);
    }

    fn visit_annotation(&mut self, annotation: &'a Annotation, at: &Cursor<'_>) {
        self.annotation(annotation, false, at);
    }
}

impl<'a> Writer<'a> {
    pub fn collection(&mut self, collection: &'a Collection, at: &Cursor<'_>) {
        if self.is_too_deep(at) {
            return;
        }
        self.share_services(&collection.services);
        self.object(|w| {
            w.identify(&collection.id, Class::Collection, &collection.context, at);
            match at.property() {
                "" | "items" => w.required_label(&collection.label, &collection.id, at),
                _ => w.label(&collection.label, at),
            }
            w.describe(&collection.common, &collection.thumbnail, Some(Class::Collection), at);
            w.navigation(&collection.navigation, Class::Collection, at);
            w.unsupported([("viewingDirection", collection.viewing_direction.is_some())], at);
            w.members(&collection.items, &at.key("items"));
            w.other_content(&collection.annotations, at);
            w.top_services(&collection.service, &collection.services, at);
            w.extensions(collection, at);
        });
    }

    /// Clients of 2.0 know only `collections` and `manifests`. If those lose the order, `members` keeps it.
    fn members(&mut self, members: &'a [CollectionItem], at: &Cursor<'_>) {
        for (key, wants_manifests) in [("collections", false), ("manifests", true)] {
            self.list(key, |w| {
                w.each(members, at, |w, member, at| match member {
                    CollectionItem::Collection(collection) if !wants_manifests => w.collection(collection, at),
                    CollectionItem::Manifest(manifest) if wants_manifests => w.manifest_reference(manifest, at),
                    _ => {}
                });
            });
        }
        if !members.is_sorted_by_key(|member| matches!(member, CollectionItem::Manifest(_))) {
            self.list("members", |w| w.each(members, at, Self::member));
        }
    }

    fn member(&mut self, member: &'a CollectionItem, at: &Cursor<'_>) {
        self.object(|w| {
            let class = if matches!(member, CollectionItem::Manifest(_)) { Class::Manifest } else { Class::Collection };
            w.identify(member.id(), class, &None, at);
            w.required_label(member.label(), member.id(), at);
            w.all("thumbnail", member.thumbnail(), &at.key("thumbnail"), Self::picture);
            if let CollectionItem::Collection(collection) = member {
                let is_one_work = collection.common.behavior.contains(&Behavior::MultiPart);
                w.key("viewingHint").string(if is_one_work { "multi-part" } else { "individuals" });
            }
        });
    }

    pub fn manifest_reference(&mut self, manifest: &'a Manifest, at: &Cursor<'_>) {
        self.object(|w| {
            w.identify(&manifest.id, Class::Manifest, &None, at);
            match at.property() {
                "items" => w.required_label(&manifest.label, &manifest.id, at),
                _ => w.label(&manifest.label, at),
            }
            describe!(w, manifest, Some(Class::Manifest), at);
            w.navigation(&manifest.navigation, Class::Manifest, at);
            w.viewing_direction(&manifest.viewing_direction, &manifest.common);
            w.other_content(&manifest.annotations, at);
            let contents = [
                ("items", !manifest.items.is_empty()),
                ("structures", !manifest.structures.is_empty()),
                ("start", manifest.start.is_some()),
                ("services", !manifest.services.is_empty()),
            ];
            w.unsupported(contents, at);
        });
    }

    fn manifest(&mut self, manifest: &'a Manifest, at: &Cursor<'_>) {
        self.require_picture(&manifest.items, at);
        self.share_services(&manifest.services);
        self.object(|w| {
            w.identify(&manifest.id, Class::Manifest, &manifest.context, at);
            w.required_label(&manifest.label, &manifest.id, at);
            w.describe(&manifest.common, &manifest.thumbnail, Some(Class::Manifest), at);
            w.navigation(&manifest.navigation, Class::Manifest, at);
            w.viewing_direction(&manifest.viewing_direction, &manifest.common);
            w.array("sequences", |w| {
                w.object(|w| w.sequence(manifest, at));
                w.each(&manifest.structures, &at.key("structures"), Self::further_sequence);
            });
            w.structures(manifest, at);
            w.other_content(&manifest.annotations, at);
            w.top_services(&manifest.service, &manifest.services, at);
            w.extensions(manifest, at);
        });
    }

    fn sequence(&mut self, manifest: &'a Manifest, at: &Cursor<'_>) {
        self.key("@id").string(&format!("{}/sequence/normal", manifest.id.without_fragment()));
        self.key("@type").string(Class::Sequence.old_type());
        self.optional("label", manifest.structures.iter().any(is_further_sequence).then_some("Default order"));
        self.array("canvases", |w| {
            w.each(&manifest.items, &at.key("items"), |w, canvas, at| {
                if is_flat(canvas) {
                    return w.canvas(canvas, at.position().map(|position| position + 1), at);
                }
                w.dropped_canvases.insert(canvas.id.as_str());
                w.dropped(at, "version 2 cannot show a recording, or a Canvas without a size, so this was left out");
            });
        });
        self.start_canvas(&manifest.start, |id| manifest.items.iter().any(|canvas| canvas.id == id), at);
    }

    pub fn start_canvas(&mut self, start: &'a Option<Start>, is_listed: impl Fn(&str) -> bool, at: &Cursor<'_>) {
        let Some(target) = start.as_ref().and_then(Start::as_target) else { return };
        let at = at.key("start");
        if self.dropped_canvases.contains(target.id) || !is_listed(target.id) {
            return self.dropped(&at, "`startCanvas` must be a Canvas of the same list, so this was left out");
        }
        if target.region.is_some() || target.time.is_some() {
            self.dropped(&at, "`startCanvas` is a whole Canvas, so the time or region was left out");
        }
        self.key("startCanvas").string(target.id);
    }

    /// The hint `continuous` requires a direction.
    pub fn viewing_direction(&mut self, direction: &Option<ViewingDirection>, common: &Common) {
        let implied = common.behavior.contains(&Behavior::Continuous).then_some("left-to-right");
        self.optional("viewingDirection", direction.as_ref().map(ViewingDirection::as_str).or(implied));
    }

    fn require_picture(&mut self, canvases: &[Canvas], at: &Cursor<'_>) {
        let shows_something = |canvas: &Canvas| {
            canvas.paintings().any(paints_image)
                || canvas.paintings().next().is_none()
                || !canvas.annotations.is_empty()
        };
        if !canvases.iter().any(|canvas| is_flat(canvas) && shows_something(canvas)) {
            let message = "nothing here can be shown in version 2, which has only images on Canvases with a size";
            self.report(Rule::NotInVersion2, at, message, "publish a recording, a PDF or a model in version 3 alone");
        }
    }

    /// A Canvas that has a `number` is described here, and needs a label.
    pub fn canvas(&mut self, canvas: &'a Canvas, number: Option<usize>, at: &Cursor<'_>) {
        self.object(|w| {
            w.identify(&canvas.id, Class::Canvas, &canvas.context, at);
            match number {
                Some(number) => w.required_label(&canvas.label, number, at),
                None => w.label(&canvas.label, at),
            }
            w.canvas_content(canvas, number.is_some(), at);
        });
    }

    pub fn canvas_content(&mut self, canvas: &'a Canvas, is_described: bool, at: &Cursor<'_>) {
        if let Some(size) = canvas.size() {
            self.size(Some(size.width), Some(size.height));
        }
        self.unsupported([("duration", canvas.duration.is_some())], at);
        describe!(self, canvas, Some(Class::Canvas), at);
        self.navigation(&canvas.navigation, Class::Canvas, at);
        if is_described || !canvas.items.is_empty() {
            self.array("images", |w| w.each(&canvas.items, &at.key("items"), Self::images));
        }
        self.other_content(&canvas.annotations, at);
    }

    fn images(&mut self, page: &'a AnnotationPage, at: &Cursor<'_>) {
        if page.items.is_absent() {
            return self.dropped(at, "version 2 needs a Canvas's images in the Manifest, so this link was left out");
        }
        let is_plain = page.label.is_absent() && page.thumbnail.is_empty() && page.service.is_empty();
        if !(is_plain && page.extensions.is_empty() && is_blank(&*page.common)) {
            let mut rest = page.clone();
            rest.items = Default::default();
            self.leave_out(&rest, at);
        }
        self.each(&page.items, &at.key("items"), |w, annotation, at| match paints_image(annotation) {
            true => w.annotation(annotation, true, at),
            false => w.dropped(at, "a Canvas of version 2 holds only images, so this content was left out"),
        });
    }
}

fn paints_image(annotation: &Annotation) -> bool {
    !annotation.body.is_empty() && annotation.body.iter().all(|body| is_image(body, 0))
}

/// Whether version 2 can have this Canvas.
fn is_flat(canvas: &Canvas) -> bool {
    canvas.size().is_some() && (canvas.duration.is_none() || canvas.paintings().any(paints_image))
}
