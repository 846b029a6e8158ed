//! Annotations, their lists and Layers.

use super::describe::{describe, is_blank};
use super::writer::Writer;
use iiif_model::v2_terms::{AGENT_TYPES, ANNOTATION_AGENTS, ANNOTATION_DATES, ANNOTATION_PARTS, Class, MOTIVATIONS};
use iiif_model::visit::Cursor;
use iiif_model::{
    Annotation, AnnotationCollection, AnnotationPage, Link, Motivation, Provenance, Resource, Rule, Sparse,
    SpecificResource, Stylesheet, Target,
};
use serde_json::Value;

impl<'a> Writer<'a> {
    /// One that `is_image` stands in the `images` of a Canvas.
    pub fn annotation(&mut self, annotation: &'a Annotation, is_image: bool, at: &Cursor<'_>) {
        self.object(|w| {
            w.identify(&annotation.id, Class::Annotation, &annotation.context, at);
            w.label(&annotation.label, at);
            if is_image {
                w.key("motivation").string("sc:painting");
                let others = annotation.motivation.iter().any(|it| *it != Motivation::Painting);
                w.unsupported([("motivation", others)], at);
            } else {
                w.values("motivation", |w| w.each_of(&annotation.motivation, &at.key("motivation"), Self::motivation));
            }
            w.optional("textGranularity", annotation.text_granularity.as_ref().map(|it| it.as_str()));
            w.unsupported([("timeMode", annotation.time_mode.is_some())], at);
            annotation.stylesheet.iter().for_each(|stylesheet| w.key("stylesheet").stylesheet(stylesheet, at));
            w.values("resource", |w| {
                w.each_of(&annotation.body, &at.key("body"), Self::resource);
                if let Some(text) = &annotation.body_value {
                    w.object(|w| {
                        w.optional("@type", ANNOTATION_PARTS.to_version_2("TextualBody"));
                        w.key("format").string("text/plain");
                        w.key("chars").string(text);
                    });
                }
            });
            let write_target = if is_image { Self::painted_target } else { Self::resource };
            w.values("on", |w| w.each_of(&annotation.target, &at.key("target"), write_target));
            w.provenance(&annotation.provenance);
            describe!(w, annotation, Some(Class::Annotation), at);
        });
    }

    fn motivation(&mut self, motivation: &'a Motivation, at: &Cursor<'_>) {
        if *motivation == Motivation::Supplementing {
            let message = "version 2 paints transcriptions too, so \"supplementing\" became \"sc:painting\"";
            self.changed(at, message, "nothing needs to be done");
        }
        self.string(MOTIVATIONS.to_version_2(motivation.as_str()).unwrap_or(motivation.as_str()));
    }

    fn painted_target(&mut self, target: &'a Resource, at: &Cursor<'_>) {
        match target {
            Resource::Id(id) if !id.as_str().contains('#') => self.string(id.as_str()),
            _ => target.as_target().into_iter().for_each(|target| self.area(&target, at)),
        }
        if let Resource::Specific(part) = target {
            self.leave_out_description(part, at);
        }
    }

    /// Reports what a part says beyond its place, for one that is written as an [`area`](Self::area).
    pub fn leave_out_description(&mut self, part: &SpecificResource, at: &Cursor<'_>) {
        let mut rest = part.clone();
        (rest.source, rest.selector) = Default::default();
        self.unsupported([("id", !part.id.is_missing())], at);
        self.leave_out(&rest, at);
    }

    /// Writes a Canvas or a rectangle of one, which is all that an image or a Range can be on.
    pub fn area(&mut self, target: &Target<'_>, at: &Cursor<'_>) {
        let rectangle = target.region.filter(|region| region.width > 0.0 && region.height > 0.0);
        if target.time.is_some() || target.svg.is_some() || rectangle != target.region {
            self.dropped(at, "version 2 has only rectangles here, so the time, point or shape was left out");
        }
        match rectangle {
            Some(region) => self.string(&format!("{}#{}", target.id, iiif_model::Fragment::from(region))),
            None => self.string(target.id),
        }
    }

    fn stylesheet(&mut self, stylesheet: &Link<Stylesheet>, at: &Cursor<'_>) {
        match stylesheet {
            Link::Id(id) => self.string(id.as_str()),
            Link::Object(sheet) => self.object(|w| {
                w.identify_content(&sheet.id, None);
                w.values("@type", |w| {
                    w.string("oa:CssStyle");
                    sheet.value.iter().for_each(|_| w.string("cnt:ContentAsText"));
                });
                w.optional("chars", sheet.value.as_deref());
                w.extensions(&**sheet, &at.key("stylesheet"));
            }),
        }
    }

    /// What Open Annotation has no name for keeps its own, as an extension.
    pub fn provenance(&mut self, provenance: &Sparse<Provenance>) {
        if is_blank::<Provenance>(provenance) {
            return;
        }
        let mut holder = iiif_model::Content::new(iiif_model::Id::MISSING, "");
        (holder.kind, holder.provenance) = (None, provenance.clone());
        let Ok(Value::Object(properties)) = serde_json::to_value(holder) else { return };
        for (key, mut value) in properties {
            respell_agents(&mut value);
            let old_key = ANNOTATION_DATES.to_version_2(&key).or_else(|| ANNOTATION_AGENTS.to_version_2(&key));
            self.any_key(old_key.unwrap_or(&key)).value(&value);
        }
    }

    pub fn other_content(&mut self, pages: &'a [AnnotationPage], at: &Cursor<'_>) {
        if !pages.is_empty() {
            self.list("otherContent", |w| w.each(pages, &at.key("annotations"), Self::annotation_list));
        }
    }

    pub fn annotation_list(&mut self, page: &'a AnnotationPage, at: &Cursor<'_>) {
        if self.is_too_deep(at) {
            return;
        }
        self.object(|w| {
            w.identify(&page.id, Class::AnnotationList, &page.context, at);
            w.label(&page.label, at);
            w.page_link("prev", &page.paging.prev, at);
            w.page_link("next", &page.paging.next, at);
            page.paging.start_index.iter().for_each(|index| w.key("startIndex").value(index));
            w.unsupported([("annotations", !page.annotations.is_empty())], at);
            if at.depth() == 0 {
                let items = at.key("items");
                w.array("resources", |w| w.each(&page.items, &items, |w, it, at| w.annotation(it, false, at)));
            } else if !page.items.is_empty() {
                let message = "version 2 forbids embedding a list, so only a link to these Annotations was written";
                let help = "write this page as a document of its own too, and publish it at its id";
                w.report(Rule::DowngradeDropped, &at.key("items"), message, help);
            }
            describe!(w, page, Some(Class::AnnotationList), at);
        });
    }

    fn page_link(&mut self, key: &'static str, link: &'a Option<Link<AnnotationPage>>, at: &Cursor<'_>) {
        match link {
            Some(Link::Id(id)) => self.key(key).document_id(id),
            Some(Link::Object(page)) if **page == page.to_reference() => self.key(key).document_id(&page.id),
            Some(Link::Object(page)) => self.values(key, |w| w.annotation_list(page, &at.key(key))),
            None => {}
        }
    }

    pub fn layer(&mut self, layer: &'a AnnotationCollection, at: &Cursor<'_>) {
        self.object(|w| {
            w.identify(&layer.id, Class::Layer, &layer.context, at);
            match at.depth() {
                0 => w.required_label(&layer.label, &layer.id, at),
                _ => w.label(&layer.label, at),
            }
            layer.total.iter().for_each(|total| w.key("total").value(total));
            w.page_link("first", &layer.first, at);
            w.page_link("last", &layer.last, at);
            w.provenance(&layer.provenance);
            describe!(w, layer, Some(Class::Layer), at);
        });
    }
}

/// Gives each person or program the keywords and the type of version 2.
fn respell_agents(value: &mut Value) {
    match value {
        Value::Array(agents) => agents.iter_mut().for_each(respell_agents),
        Value::Object(agent) => {
            agent.shift_remove("id").map(|id| agent.insert("@id".into(), id));
            if let Some(kind) = agent.shift_remove("type") {
                let old = kind.as_str().and_then(|kind| AGENT_TYPES.to_version_2(kind));
                agent.insert("@type".into(), old.map_or(kind, Value::from));
            }
            agent.get_mut("label").into_iter().for_each(super::service::respell_text);
        }
        _ => {}
    }
}
