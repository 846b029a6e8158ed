//! The properties that any resource may have.

use super::CONTEXT;
use super::writer::Writer;
use crate::Html;
use iiif_model::authoring::{Object, rebased};
use iiif_model::v2_terms::{ANNOTATION_AGENTS, ANNOTATION_DATES, Class, HINTS, OLD_KEYS};
use iiif_model::visit::Cursor;
use iiif_model::{
    Agent, Behavior, Common, Content, Context, ContextEntry, DateTime, Id, LanguageMap, Navigation, Sparse,
};
use std::ops::Deref;

/// Writes all that [`Writer::describe`] does, and the services and extensions too.
macro_rules! describe {
    ($writer:expr, $resource:expr, $class:expr, $at:expr) => {{
        $writer.describe(&$resource.common, &$resource.thumbnail, $class, $at);
        $writer.services(&$resource.service, $at);
        $writer.extensions($resource, $at);
    }};
}
pub(super) use describe;

impl<'a> Writer<'a> {
    /// Writes the id and the type, after the context if this is the top of the document.
    pub fn identify(&mut self, id: &Id, class: Class, context: &Option<Context>, at: &Cursor<'_>) {
        if at.depth() == 0 {
            self.context(context.as_ref().map_or(&[], Context::entries));
        }
        if !id.is_missing() {
            let is_document =
                matches!(class, Class::Collection | Class::Manifest | Class::AnnotationList | Class::Layer);
            match is_document || (at.depth() == 0 && class != Class::Canvas) {
                true => self.key("@id").document_id(id),
                false => self.key("@id").string(id.as_str()),
            }
        }
        self.key("@type").string(class.old_type());
    }

    /// Writes the id and the type of a resource that is no part of the Presentation API, and may lack either.
    pub fn identify_content(&mut self, id: &Id, old_type: Option<&str>) {
        self.optional("@id", Some(id.as_str()).filter(|id| !id.is_empty()));
        self.optional("@type", old_type);
    }

    pub fn document_id(&mut self, id: &Id) {
        self.string(rebased(id.as_str(), self.rebases).as_deref().unwrap_or(id.as_str()));
    }

    fn context(&mut self, entries: &[ContextEntry]) {
        const NEWER: [&str; 5] =
            [Context::PRESENTATION, Context::IMAGE_3, Context::NAV_PLACE, Context::SEARCH_2, Context::AUTH_2];
        let is_newer = |entry: &ContextEntry| matches!(entry, ContextEntry::Uri(uri) if NEWER.contains(&uri.as_str()));
        self.values("@context", |w| {
            w.string(CONTEXT);
            entries.iter().filter(|entry| !is_newer(entry)).for_each(|entry| w.value(entry));
        });
    }

    pub fn label(&mut self, label: &LanguageMap, at: &Cursor<'_>) {
        self.text("label", label, &at.key("label"));
    }

    fn text(&mut self, key: &'static str, text: &LanguageMap, at: &Cursor<'_>) {
        if !text.is_absent() {
            self.values(key, |w| w.phrases(text, at));
        }
    }

    fn phrases(&mut self, text: &LanguageMap, at: &Cursor<'_>) {
        for (language, phrase) in text.iter().flat_map(|(language, all)| all.iter().map(move |one| (language, one))) {
            let cleaned = has_forbidden_markup(phrase).then(|| Html::new(phrase));
            if cleaned.is_some() {
                let message = "this HTML has attributes or tags that clients must remove, so it was cleaned";
                self.changed(at, message, "keep to `href`, `src` and `alt`");
            }
            let phrase = cleaned.as_ref().map_or(phrase.as_str(), Html::as_str);
            if language.is_none() || phrase.is_empty() {
                self.string(phrase);
            } else {
                self.object(|w| {
                    w.key("@value").string(phrase);
                    w.repeat(at, |w| w.key("@language").string(language.as_str()));
                });
            }
        }
    }

    /// Writes a label that version 2 requires, or else `spare`.
    pub fn required_label(&mut self, label: &LanguageMap, spare: impl std::fmt::Display, at: &Cursor<'_>) {
        if label.iter().any(|(_, phrases)| phrases.iter().any(|phrase| !phrase.is_empty())) {
            return self.label(label, at);
        }
        self.key("label").string(&spare.to_string());
        self.changed(at, "version 2 requires a label here, so its number or its id was written", "give it a label");
    }

    /// Content has no `class`.
    pub fn describe(&mut self, common: &'a Common, thumbnail: &'a [Content], class: Option<Class>, at: &Cursor<'_>) {
        self.all("thumbnail", thumbnail, &at.key("thumbnail"), Self::picture);
        if !is_blank(common) {
            self.descriptive_properties(common, at);
            self.links(common, at);
            let behavior = at.key("behavior");
            self.values("viewingHint", |w| w.each(&common.behavior, &behavior, |w, it, at| w.hint(it, class, at)));
        }
    }

    fn descriptive_properties(&mut self, common: &'a Common, at: &Cursor<'_>) {
        self.text("description", &common.summary, &at.key("summary"));
        self.list("metadata", |w| {
            w.each(&common.metadata, &at.key("metadata"), |w, entry, at| {
                w.object(|w| {
                    w.pair(&entry.label, &entry.value, at);
                    w.extensions(entry, at);
                });
            });
            w.each(&common.provider, &at.key("provider"), Self::provider);
        });
        if let Some(statement) = &common.required_statement {
            let at = at.key("requiredStatement");
            self.text("attribution", &statement.value, &at.key("value"));
            if statement.label.iter().flat_map(|(_, all)| all).any(|it| !it.eq_ignore_ascii_case("attribution")) {
                self.dropped(&at.key("label"), "`attribution` has no label, so this one was left out");
            }
        }
        self.optional("license", common.rights.as_ref().map(|rights| rights.as_str()));
    }

    fn pair(&mut self, label: &LanguageMap, value: &LanguageMap, at: &Cursor<'_>) {
        for (key, text) in [("label", label), ("value", value)] {
            match text.iter().any(|(_, phrases)| !phrases.is_empty()) {
                true => self.text(key, text, &at.key(key)),
                false => self.key(key).string(""),
            }
        }
    }

    /// Writes the entry of `metadata` for a provider. `links` writes its links.
    fn provider(&mut self, agent: &'a Agent, at: &Cursor<'_>) {
        self.object(|w| w.pair(&("en", "Provider").into(), &agent.label, at));
        let message =
            "version 2 has no provider, so its name went to `metadata`, and its logo and links to the resource";
        self.changed(at, message, "if viewers must show the name, put it in `requiredStatement` too");
        let mut rest = agent.clone();
        (rest.label, rest.logo, rest.common.homepage, rest.common.see_also) = Default::default();
        self.leave_out(&rest, at);
    }

    /// Reports every property of a resource but its id and type.
    pub fn leave_out(&mut self, resource: &impl serde::Serialize, at: &Cursor<'_>) {
        let json = serde_json::to_value(resource).unwrap_or_default();
        for key in json.as_object().into_iter().flat_map(|properties| properties.keys()) {
            self.unsupported([(key, key != "id" && key != "type")], at);
        }
    }

    fn links(&mut self, common: &'a Common, at: &Cursor<'_>) {
        let providers = at.key("provider");
        self.values("logo", |w| {
            w.each(&common.provider, &providers, |w, agent, at| w.each(&agent.logo, &at.key("logo"), Self::picture));
        });
        let homepage: fn(&Common) -> &[Content] = |common| &common.homepage;
        for (old_key, key, links) in [("related", "homepage", homepage), ("seeAlso", "seeAlso", |it| &it.see_also)] {
            self.values(old_key, |w| {
                w.each(links(common), &at.key(key), Self::content);
                w.each(&common.provider, &providers, |w, it, at| {
                    w.each(links(&it.common), &at.key(key), Self::content)
                });
            });
        }
        self.all("rendering", &common.rendering, &at.key("rendering"), Self::content);
        self.all("within", &common.part_of, &at.key("partOf"), Self::whole);
    }

    fn hint(&mut self, behavior: &Behavior, class: Option<Class>, at: &Cursor<'_>) {
        let name = behavior.as_str();
        let known = HINTS.into_iter().flatten().find(|hint| hint.name == name);
        if name.contains(':') || known.zip(class).is_some_and(|(hint, class)| hint.in_version_2.contains(&class)) {
            self.string(name);
        } else {
            self.dropped(at, "version 2 has no such `viewingHint` here, so it was left out");
        }
    }

    pub fn navigation(&mut self, navigation: &Navigation, class: Class, at: &Cursor<'_>) {
        let may_have_date = matches!(class, Class::Collection | Class::Manifest);
        let date = navigation.date.as_ref().filter(|_| may_have_date).and_then(in_whole_seconds);
        self.optional("navDate", date.as_deref());
        let unsupported = [
            ("navDate", navigation.date.is_some() && date.is_none()),
            ("navPlace", navigation.place.is_some()),
            ("placeholderCanvas", navigation.placeholder_canvas.is_some()),
            ("accompanyingCanvas", navigation.accompanying_canvas.is_some()),
        ];
        self.unsupported(unsupported, at);
    }

    /// Version 2 allows other properties too.
    pub fn extensions(&mut self, resource: &dyn Object, at: &Cursor<'_>) {
        for (key, value) in resource.extensions().iter() {
            self.extension(key, Some(value).filter(|_| key != "type" && !resource.object_type().defines(key)), at);
        }
    }

    fn extension(&mut self, key: &str, value: Option<&serde_json::Value>, at: &Cursor<'_>) {
        match value.filter(|_| !is_old_key(key)) {
            Some(value) => self.any_key(key).value(value),
            None => self.dropped(&at.key(key), "{key} would mean something else in version 2, so it was left out"),
        }
    }
}

/// Whether an extension with this name would clash with a property of version 2.
fn is_old_key(key: &str) -> bool {
    let of_annotations = ANNOTATION_DATES.0.iter().chain(ANNOTATION_AGENTS.0).map(|(old, _)| *old).chain(["style"]);
    key.starts_with('@') || OLD_KEYS.split(' ').chain(of_annotations).any(|old| old == key)
}

/// Whether a group is the blank one that most resources share. That is quicker than looking at its properties.
pub(super) fn is_blank<G>(group: &G) -> bool
where
    Sparse<G>: Deref<Target = G>,
{
    std::ptr::eq(group, &*Sparse::new())
}

/// Whether this is HTML that the validator of version 2 refuses.
fn has_forbidden_markup(text: &str) -> bool {
    // In bytes, since the searches of `str` are slow to start, and a book may have HTML on each page.
    let is_forbidden = |rest: &[u8]| {
        let tag = rest.split(|byte| *byte == b'>').next().unwrap_or(rest);
        let unquoted = tag.split(|byte| matches!(byte, b'"' | b'\'')).step_by(2);
        let mut names = unquoted.filter_map(|it| it.strip_suffix(b"=")?.rsplit(|byte| *byte == b' ').next());
        let starts = ["!", "?", "script", "style", "object", "form", "input"];
        starts.iter().any(|start| tag.starts_with(start.as_bytes()))
            || names.any(|name| !matches!(name, b"href" | b"src" | b"alt"))
    };
    text.starts_with('<') && text.ends_with('>') && text.as_bytes().split(|byte| *byte == b'<').any(is_forbidden)
}

/// The same moment as `YYYY-MM-DDThh:mm:ssZ`, the only form that version 2 has.
fn in_whole_seconds(date: &DateTime) -> Option<String> {
    Some(format!("{}Z", date.to_utc()?.as_str().split(['.', 'Z']).next()?))
}
