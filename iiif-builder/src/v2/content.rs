//! Bodies, targets and links.

use super::describe::describe;
use super::writer::Writer;
use iiif_model::authoring::MAX_DEPTH;
use iiif_model::selector::Selector;
use iiif_model::v2_terms::{ANNOTATION_PARTS, CONTENT_TYPES};
use iiif_model::visit::Cursor;
use iiif_model::{
    Canvas, Choice, Content, ContentDetails, Dimension, Id, Motivation, Resource, SpecificResource, TextualBody,
};
use serde_json::Value;

const IMAGE_SELECTOR_CONTEXT: &str = "http://iiif.io/api/annex/openannotation/context.json";

/// Whether all that a body shows is images, as in the `images` of a Canvas.
pub(super) fn is_image(resource: &Resource, depth: usize) -> bool {
    let inner = |inner| depth < MAX_DEPTH && is_image(inner, depth + 1);
    match resource {
        Resource::Content(content) => content.is_image(),
        Resource::Choice(choice) => !choice.items.is_empty() && choice.items.iter().all(inner),
        Resource::Specific(part) => match &part.source {
            Some(Resource::Id(_)) => matches!(*part.selector, [Selector::ImageApi(_)]),
            source => source.as_ref().is_some_and(inner),
        },
        _ => false,
    }
}

impl<'a> Writer<'a> {
    pub fn resource(&mut self, resource: &'a Resource, at: &Cursor<'_>) {
        match resource {
            _ if self.is_too_deep(at) => {}
            Resource::Id(id) => self.string(id.as_str()),
            Resource::Content(content) => self.content(content, at),
            Resource::Text(text) => self.textual_body(text, at),
            Resource::Choice(choice) => self.choice(choice, at),
            Resource::Specific(part) => self.specific_resource(part, at),
            // Viewers take a target for a string unless it has a selector.
            Resource::Canvas(canvas) if **canvas == canvas.to_reference() => self.string(canvas.id.as_str()),
            Resource::Canvas(canvas) => self.canvas(canvas, None, at),
            Resource::Range(range) => self.lone_range(range, at),
            Resource::Manifest(manifest) => self.manifest_reference(manifest, at),
            Resource::Collection(collection) => self.collection(collection, at),
            Resource::Annotation(annotation) => self.annotation(annotation, false, at),
            Resource::AnnotationPage(page) => self.annotation_list(page, at),
            Resource::AnnotationCollection(layer) => self.layer(layer, at),
            _ => self.dropped(at, "version 2 has no resource of this type, so it was left out"),
        }
    }

    /// Writes a value of `within`.
    pub fn whole(&mut self, whole: &'a Resource, at: &Cursor<'_>) {
        match whole {
            Resource::Id(id) => self.document_id(id),
            _ => self.resource(whole, at),
        }
    }

    /// Writes a thumbnail or a logo.
    pub fn picture(&mut self, picture: &'a Content, at: &Cursor<'_>) {
        match picture.is_image() && picture.id.as_str().starts_with("http") {
            true => self.content(picture, at),
            false => self.dropped(at, "version 2 takes only an image with a web address here, so this was left out"),
        }
    }

    pub fn content(&mut self, content: &'a Content, at: &Cursor<'_>) {
        if self.is_too_deep(at) {
            return;
        }
        self.object(|w| {
            let kind = content.kind.as_ref().map(|kind| match content.details.purpose.contains(&Motivation::Tagging) {
                true => "oa:SemanticTag",
                false => CONTENT_TYPES.to_version_2(kind.as_str()).unwrap_or(kind.as_str()),
            });
            w.identify_content(&content.id, kind);
            w.label(&content.label, at);
            match &content.format {
                Some(format) => w.key("format").string(format.as_str()),
                None if at.property() == "rendering" => {
                    w.key("format").string("application/octet-stream");
                    let message = "version 2 requires a format here, so the one for any file was written";
                    w.changed(at, message, "give it a format");
                }
                None => {}
            }
            w.size(content.width.and_then(Dimension::get), content.height.and_then(Dimension::get));
            w.unsupported([("duration", content.duration.is_some())], at);
            w.details(&content.details, at);
            w.provenance(&content.provenance);
            w.other_content(&content.annotations, at);
            describe!(w, content, None, at);
        });
    }

    fn details(&mut self, details: &'a ContentDetails, at: &Cursor<'_>) {
        self.all("language", &details.language, at, |w, language, _| w.string(language.as_str()));
        self.optional("profile", details.profile.as_deref());
        let unsupported = [
            ("processingLanguage", details.processing_language.is_some()),
            ("textDirection", details.text_direction.is_some()),
            ("purpose", details.purpose.iter().any(|purpose| *purpose != Motivation::Tagging)),
        ];
        self.unsupported(unsupported, at);
    }

    fn textual_body(&mut self, body: &'a TextualBody, at: &Cursor<'_>) {
        self.object(|w| {
            let is_tag = body.details.purpose.contains(&Motivation::Tagging);
            let old_type = if is_tag { Some("oa:Tag") } else { ANNOTATION_PARTS.to_version_2("TextualBody") };
            w.identify_content(&body.id, old_type);
            w.label(&body.label, at);
            w.optional("format", body.format.as_ref().map(|format| format.as_str()));
            w.optional("chars", body.value.as_deref());
            w.details(&body.details, at);
            w.unsupported([("motivation", !body.motivation.is_empty())], at);
            w.provenance(&body.provenance);
            describe!(w, body, None, at);
        });
    }

    fn choice(&mut self, choice: &'a Choice, at: &Cursor<'_>) {
        let items = at.key("items");
        self.object(|w| {
            w.identify_content(&choice.id, ANNOTATION_PARTS.to_version_2("Choice"));
            w.label(&choice.label, at);
            w.all("default", choice.items.get(..1).unwrap_or_default(), &items, Self::resource);
            if choice.items.len() < 2 {
                // A Choice needs an alternative, and this one is to show nothing.
                w.array("item", |w| w.string("rdf:nil"));
            } else {
                w.list("item", |w| {
                    (1..choice.items.len()).for_each(|it| w.resource(&choice.items[it], &items.index(it)))
                });
            }
            describe!(w, choice, None, at);
        });
    }

    fn specific_resource(&mut self, part: &'a SpecificResource, at: &Cursor<'_>) {
        if let Some(source) = part.source.as_ref().filter(|_| is_plain(part)) {
            match (bare_id(source), &*part.selector, &*part.purpose) {
                (_, [], []) => return self.resource(source, &at.key("source")),
                (Some(id), [], [Motivation::Tagging]) => return self.typed_link(id, "oa:SemanticTag"),
                // Every client reads a target in this form.
                (Some(id), [Selector::Fragment(selector)], [])
                    if at.property() == "target" && selector.refined_by.is_empty() =>
                {
                    let fragment = selector.value.as_deref().unwrap_or_default();
                    return self.string(&format!("{}#{fragment}", id.without_fragment()));
                }
                _ => {}
            }
        }
        self.object(|w| {
            w.identify_content(&part.id, ANNOTATION_PARTS.to_version_2("SpecificResource"));
            w.label(&part.label, at);
            w.optional("format", part.format.as_ref().map(|format| format.as_str()));
            w.full(part, at);
            w.selectors(&part.selector, part.selector.is_array(), &at.key("selector"));
            w.optional("style", Some(part.style_class.join(" ").as_str()).filter(|style| !style.is_empty()));
            let unsupported = [
                ("purpose", !part.purpose.is_empty()),
                ("state", !part.state.is_empty()),
                ("renderedVia", !part.rendered_via.is_empty()),
            ];
            w.unsupported(unsupported, at);
            w.values("scope", |w| w.each_of(&part.scope, &at.key("scope"), Self::resource));
            w.provenance(&part.provenance);
            describe!(w, part, None, at);
        });
    }

    fn typed_link(&mut self, id: &Id, old_type: &str) {
        self.object(|w| {
            w.key("@id").string(id.as_str());
            w.key("@type").string(old_type);
        });
    }

    fn full(&mut self, part: &'a SpecificResource, at: &Cursor<'_>) {
        let at = at.key("source");
        let says_only_where = |canvas: &Canvas| {
            let mut plain = canvas.to_reference();
            plain.common.part_of = canvas.common.part_of.clone();
            plain == *canvas
        };
        match &part.source {
            // Mirador needs `full` to be a string, and looks for the Manifest beside it.
            Some(Resource::Canvas(canvas)) if part.common.part_of.is_empty() && says_only_where(canvas) => {
                self.key("full").string(canvas.id.as_str());
                self.all("within", &canvas.common.part_of, &at.key("partOf"), Self::whole);
            }
            Some(Resource::Id(id)) if matches!(*part.selector, [Selector::ImageApi(_)]) => {
                self.key("full").typed_link(id, "dctypes:Image");
            }
            source => self.values("full", |w| source.iter().for_each(|source| w.resource(source, &at))),
        }
    }

    /// Several selectors are alternatives, which version 2 calls a Choice. Mirador wants the box first.
    fn selectors(&mut self, selectors: &[Selector], is_array: bool, at: &Cursor<'_>) {
        let mut kept = Vec::new();
        for (position, selector) in selectors.iter().enumerate() {
            let at = if is_array { at.index(position) } else { *at };
            kept.extend(self.selector(serde_json::to_value(selector).unwrap_or_default(), &at));
        }
        kept.sort_by_key(|selector| selector["@type"] != "oa:FragmentSelector");
        match &kept[..] {
            [] => {}
            [only] => self.key("selector").value(only),
            [first, others @ ..] => self.key("selector").object(|w| {
                w.optional("@type", ANNOTATION_PARTS.to_version_2("Choice"));
                w.key("default").value(first);
                w.values("item", |w| others.iter().for_each(|other| w.value(other)));
            }),
        }
    }

    fn selector(&mut self, selector: Value, at: &Cursor<'_>) -> Option<Value> {
        let Value::Object(properties) = selector else { return Some(selector) };
        let new_type = properties.get("type").and_then(Value::as_str).unwrap_or_default().to_owned();
        let Some(old_type) = ANNOTATION_PARTS.to_version_2(&new_type) else {
            self.dropped(at, "version 2 has no selector of this type, so it was left out and the whole is meant");
            return None;
        };
        let mut old = serde_json::Map::new();
        if new_type == "ImageApiSelector" {
            old.insert("@context".into(), IMAGE_SELECTOR_CONTEXT.into());
        }
        for (key, value) in properties {
            match key.as_str() {
                "id" => _ = old.insert("@id".into(), value),
                "type" => _ = old.insert("@type".into(), old_type.into()),
                // The specification has `chars`, and Mirador reads `value`.
                "value" if new_type == "SvgSelector" => old.extend([("chars".into(), value.clone()), (key, value)]),
                "refinedBy" => self.unsupported([("refinedBy", true)], at),
                _ => _ = old.insert(key, value),
            }
        }
        Some(old.into())
    }
}

/// Whether a part has nothing but its source, its selectors and its purpose.
fn is_plain(part: &SpecificResource) -> bool {
    let is_described = !part.label.is_empty() || part.common != Default::default() || !part.thumbnail.is_empty();
    let is_narrowed = !part.style_class.is_empty() || !part.state.is_empty() || !part.scope.is_empty();
    let has_origin = part.provenance != Default::default() || !part.rendered_via.is_empty();
    let has_more = !part.id.is_missing() || part.format.is_some() || !part.service.is_empty();
    !(is_described || is_narrowed || has_origin || has_more) && part.extensions.is_empty()
}

/// The id of a resource that says no more than that.
fn bare_id(resource: &Resource) -> Option<&Id> {
    match resource {
        Resource::Id(id) => Some(id),
        Resource::Canvas(canvas) if **canvas == canvas.to_reference() => Some(&canvas.id),
        _ => None,
    }
}
