//! Content, and the other things that a body, a target or a link can be.

use super::content_type::added_format;
use super::ids::IdRequirement;
use super::label::{Described, LabelRequirement, described};
use super::{Checker, ResourceRef, is_link, is_shown, is_source, lacks};
use crate::finding::{Edit, Fix, Rule};
use crate::image::ImageUrl;
use crate::resource::{Choice, Content, ContentDetails, Resource, SpecificResource, TextualBody};
use crate::schema::{Kind, Sparse};
use crate::value::vocabulary::Vocabulary;
use crate::value::{ContentType, Foreign, MediaType};
use crate::visit::{self, Cursor, Role};
use serde_json::json;

fn id_requirement(role: Role, content: Option<&Content>) -> IdRequirement {
    let is_media = |content: &Content| {
        matches!(content.kind, Some(ContentType::Image | ContentType::Sound | ContentType::Video))
            || content.format.as_ref().is_some_and(|format| format == "text/vtt")
    };
    match role {
        Role::Painted | Role::Thumbnail | Role::Logo => IdRequirement::Loadable,
        Role::Body if content.is_some_and(is_media) => IdRequirement::Loadable,
        _ => IdRequirement::AnyUri,
    }
}

impl<'a> Checker<'a> {
    pub(super) fn resource(&mut self, resource: &'a Resource, at: &Cursor<'_>) {
        match (resource, at.role()) {
            (Resource::Id(_), Role::Target) if self.targets_host => return,
            (Resource::Id(_), Role::PartOf) => {
                let message = "`partOf` holds a string where an object belongs";
                let whole = self.owner.likely_whole();
                let fix = whole.map(|kind| Fix::guess(Edit::wrap(json!({"id": null, "type": kind.name()}), "/id")));
                let help = "write an object with `id` and `type`";
                return self.report_with(Rule::WrongValueType, at, message, help, fix);
            }
            (Resource::Id(id), role) => _ = self.uri(id, id_requirement(role, None), at, &|_| None),
            (_, Role::PartOf) => self.part_of(resource, at),
            _ => {}
        }
        match self.frame.filter(|_| at.role() == Role::Painted) {
            Some(frame) => self.painted(resource, frame, at),
            None if matches!(resource, Resource::Id(_)) => {}
            None => visit::visit_resource(self, resource, at),
        }
    }

    pub(super) fn content(&mut self, content: &'a Content, at: &Cursor<'_>) {
        let role = at.role();
        // As a body or a target, an extension's type need not be a file.
        let is_foreign = content.kind.as_ref().map_or_else(|| has_several_types(content), |kind| !kind.is_known());
        let extensions = &content.extensions;
        let name = match role {
            Role::Thumbnail => "thumbnail",
            Role::Logo => "logo",
            Role::Painted | Role::Body => "content",
            _ => "link",
        };
        let may_lack_id = matches!(role, Role::Body | Role::Target | Role::Scope)
            || (role == Role::Painted && extensions.contains_key("items"));
        let described = &Described { name, kind: linked_kind(content), ..described!(Content, content) };
        if !(is_foreign && content.id.is_missing() && may_lack_id) {
            self.own_id(described, id_requirement(role, Some(content)), at, &|_| id_at_service(content));
        }
        self.content_type(content, role, name, at);
        let requirement = match role {
            Role::Homepage | Role::Rendering => LabelRequirement::Required,
            Role::SeeAlso => LabelRequirement::Recommended,
            _ => LabelRequirement::Optional,
        };
        self.shared(described, requirement, at);
        if is_shown(role) || content.format.as_ref().is_some_and(MediaType::is_captions) {
            self.format_agreement(content, at);
        }
        if is_shown(role) {
            self.image_is_not_info(content, at);
        } else if role == Role::Target {
            self.targeted_service(content, at);
        }
        if content.form.bare_part_of && role != Role::Target && content.common.part_of.len() == 1 {
            self.report_bare("`partOf` holds an object where an array belongs", &at.key("partOf"));
        }
        self.dimensions(Some(ResourceRef::Content(content)), [content.width, content.height], content.duration, at);
        self.details(&content.details, is_link(role), at);
        if !content.service.is_empty() {
            self.image_and_services(content, at);
        }
        if role == Role::Thumbnail {
            self.thumbnail(content, self.owner.cover(), at);
        }
        if self.wants_advice && (is_shown(role) || is_link(role)) {
            self.content_advice(content, role, name, at);
        }
        let outer_parts = self.host_parts.take();
        self.inside(ResourceRef::Content(content), |checker| visit::visit_content(checker, content, at));
        self.host_parts = outer_parts;
    }

    /// In a link `language` must be an array. In an Annotation, the Web Annotation model rules.
    fn details(&mut self, details: &Sparse<ContentDetails>, is_link: bool, at: &Cursor<'_>) {
        let Some(details) = details.allocated() else { return };
        let property = at.key("language");
        if is_link && !details.language.is_absent() && !details.language.is_array() {
            self.report_bare("`language` holds a string where an array belongs", &property);
        }
        self.optional_term(details.text_direction.as_ref(), "textDirection", at);
    }

    pub(super) fn report_bare(&mut self, message: &str, at: &Cursor<'_>) {
        let fix = Fix::safe(Edit::wrap(json!([null]), "/0"));
        self.report_with(Rule::ExpectedArray, at, message, "put square brackets around it, even for one item", fix);
    }

    #[cold]
    fn content_advice(&mut self, content: &Content, role: Role, name: &str, at: &Cursor<'_>) {
        let kind = content.kind.as_ref();
        let is_seen = matches!(kind, Some(ContentType::Image | ContentType::Video));
        let is_played = matches!(kind, Some(ContentType::Sound | ContentType::Video));
        // Thumbnails have warnings for their format and dimensions, and links need none.
        let is_measured = is_shown(role) && role != Role::Thumbnail;
        let lacks_height = content.width.is_some() && content.height.is_none();
        let is_small_image = matches!(role, Role::Thumbnail | Role::Logo) && content.is_image();
        let is_text = kind == Some(&ContentType::Text);
        for (rule, key, is_wanted) in [
            (Rule::MissingFormat, "format", content.format.is_none() && role != Role::Thumbnail),
            (Rule::MissingDimensions, "width", is_measured && is_seen && content.width.is_none()),
            (Rule::MissingDimensions, "height", is_measured && is_seen && lacks_height),
            (Rule::MissingDimensions, "duration", is_measured && is_played && content.duration.is_none()),
            (Rule::MissingProfile, "profile", role == Role::SeeAlso && content.details.profile.is_none()),
            (Rule::MissingLanguage, "language", is_text && content.details.language.is_empty()),
            (Rule::MissingImageService, "service", is_small_image && content.service.is_empty()),
        ] {
            if lacks(!is_wanted, &content.extensions, key) {
                let fix = (rule == Rule::MissingFormat).then(|| added_format(content)).flatten();
                let help = format_args!("add its `{key}`, which clients choose by");
                self.report_fix_or(rule, at, format_args!("this {name} has no `{key}`"), fix, help);
            }
        }
    }

    /// An object of a type that the model does not know.
    pub(super) fn foreign(&mut self, foreign: &Foreign, at: &Cursor<'_>) {
        let value = foreign.as_value();
        if self.is_placeholder(value) {
            return;
        }
        self.bound_depth(value, at);
        if let Some((key, id)) = ["id", "@id"].into_iter().find_map(|key| Some((key, value.get(key)?)))
            && let Some(id) = id.as_str()
        {
            self.uri(&id.into(), IdRequirement::AnyUri, &at.key(key), &|_| None);
        }
        match at.role() {
            Role::Service => self.foreign_service(foreign, at),
            Role::Selector if value.is_object() && foreign.kind().is_none() => {
                let help = "add one, such as \"FragmentSelector\"";
                self.report(Rule::MissingType, at, "this selector has no `type`", help);
            }
            _ => {}
        }
    }

    pub(super) fn textual_body(&mut self, text: &'a TextualBody, at: &Cursor<'_>) {
        self.require(text.value.is_some(), "value", "TextualBody", &text.extensions, at);
        self.shared(&described!(TextualBody, text), LabelRequirement::Optional, at);
        self.details(&text.details, false, at);
    }

    pub(super) fn choice(&mut self, choice: &'a Choice, at: &Cursor<'_>) {
        // A Choice that a builder has cut off has a finding for that.
        self.require(!choice.items.is_empty() || !choice.pending.is_empty(), "items", "Choice", &choice.extensions, at);
        self.shared(&described!(Choice, choice), LabelRequirement::Optional, at);
        let items = at.key("items");
        for (position, option) in choice.items.iter().enumerate() {
            let at = &items.index(position);
            let Resource::Content(content) = option else { continue };
            self.recommend_label(&Described { name: "option", ..described!(Content, content) }, at);
            // The options of a recording are nearly always its encodings, which nobody picks by a picture.
            let is_picture = at.role() == Role::Painted && content.is_image();
            if is_picture && lacks(!content.thumbnail.is_empty(), &content.extensions, "thumbnail") {
                let help = "add a `thumbnail` for readers to pick it by";
                self.report(Rule::MissingChoiceThumbnail, at, "this option of a Choice has no thumbnail", help);
            }
        }
    }

    pub(super) fn specific(&mut self, part: &'a SpecificResource, at: &Cursor<'_>) {
        self.require(part.source.is_some(), "source", "SpecificResource", &part.extensions, at);
        self.shared(&described!(SpecificResource, part), LabelRequirement::Optional, at);
        self.image_selection(part, at);
        if matches!(at.role(), Role::RangeItem | Role::Start) && !is_source(at) {
            self.listed_part(part, at);
        }
    }
}

/// Web Annotation lets a body or a target have several types. They stay among its extensions.
fn has_several_types(content: &Content) -> bool {
    content.extensions.get("type").is_some_and(super::object::is_list_of_types)
}

/// A link, such as `seeAlso`, is held as content even where it leads to a IIIF resource.
fn linked_kind(link: &Content) -> Kind {
    use Kind::{Annotation, AnnotationCollection, AnnotationPage, Canvas, Collection, Manifest, Range};
    let Some(ContentType::Other(name)) = &link.kind else { return Kind::Content };
    let kinds = [Collection, Manifest, Canvas, Range, AnnotationCollection, AnnotationPage, Annotation];
    kinds.into_iter().find(|kind| kind.name() == name.as_str()).unwrap_or(Kind::Content)
}

/// The whole address of an image whose id is relative, if its service's id shows that.
fn id_at_service(image: &Content) -> Option<String> {
    let path = format!("/{}", image.id.as_str().trim_start_matches(['.', '/']));
    let name = ImageUrl::parse(&path)?.base;
    let base = image.image_services().map(|service| service.base()).find(|base| base.ends_with(name))?;
    Some(format!("{base}{}", &path[name.len()..])).filter(|id| crate::value::uri::scan(id).is_ok())
}
