//! Content, and the other things that a body, a target or a link can be.

use super::ids::IdRequirement;
use super::label::{LabelRequirement, Named};
use super::range::is_source;
use super::target::Owner;
use super::{Checker, lacks};
use crate::finding::{Fix, Rule};
use crate::json::Edit;
use crate::resource::{Choice, Content, ContentDetails, Resource, SpecificResource, TextualBody};
use crate::schema::{Kind, Sparse};
use crate::value::vocabulary::Vocabulary;
use crate::value::{ContentType, MediaType};
use crate::visit::{self, Cursor, Role};
use serde_json::json;

/// Whether a resource is only named, as in `target` or `partOf`, and not shown or linked to.
#[inline]
pub(super) fn is_mention(role: Role) -> bool {
    !matches!(
        role,
        Role::Painted | Role::Body | Role::Thumbnail | Role::Logo | Role::Homepage | Role::Rendering | Role::SeeAlso
    )
}

#[inline]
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
    #[inline]
    pub(super) fn resource(&mut self, resource: &'a Resource, at: &Cursor<'_>) {
        match (resource, at.role()) {
            (Resource::Id(_), Role::Target) if self.targets_host => return,
            (Resource::Id(_), Role::PartOf) => {
                let message = "`partOf` holds a string where an object belongs";
                let whole = match self.owner.kind() {
                    Kind::Manifest | Kind::Collection => Some(Kind::Collection),
                    Kind::Canvas | Kind::Range => Some(Kind::Manifest),
                    Kind::AnnotationPage => Some(Kind::AnnotationCollection),
                    _ => None,
                };
                let fix = whole.map(|kind| Fix::guess(Edit::wrap(json!({"id": null, "type": kind.name()}), "/id")));
                return self.report_with(
                    Rule::WrongValueType,
                    at,
                    message,
                    "write an object with `id` and `type`",
                    fix,
                );
            }
            (Resource::Id(id), role) => drop(self.uri(id, id_requirement(role, None), at)),
            (_, Role::PartOf) => self.part_of(resource, at),
            _ => {}
        }
        match self.frame.filter(|_| at.role() == Role::Painted) {
            Some(frame) => self.painted(resource, frame, at),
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
        if !(is_foreign && content.id.is_missing() && may_lack_id) {
            self.own_id(&content.id, id_requirement(role, Some(content)), name, extensions, at, &|_| None);
        }
        self.content_type(content, role, name, at);
        let requirement = match role {
            Role::Homepage | Role::Rendering => LabelRequirement::Required,
            Role::SeeAlso => LabelRequirement::Recommended,
            _ => LabelRequirement::Optional,
        };
        self.name(
            Named { label: &content.label, id: &content.id, common: &content.common, extensions },
            requirement,
            name,
            at,
        );
        if matches!(role, Role::Painted | Role::Body | Role::Thumbnail | Role::Logo) {
            self.format_agreement(content, at);
            self.image_is_not_info(content, at);
        }
        if content.form.bare_part_of && role != Role::Target && content.common.part_of.len() == 1 {
            self.report_bare("`partOf` holds an object where an array belongs", &at.key("partOf"));
        }
        self.content_dimensions(content, at);
        self.details(&content.details, matches!(role, Role::Homepage | Role::Rendering | Role::SeeAlso), at);
        self.shared(content, &content.common, &content.thumbnail, at);
        if !content.service.is_empty() {
            self.image_and_services(content, at);
        }
        if role == Role::Thumbnail {
            self.thumbnail(content, self.owner.cover(), at);
        }
        if self.wants_advice && !is_mention(role) {
            self.content_advice(content, role, name, at);
        }
        self.inside(Owner::Content(content), |checker| visit::visit_content(checker, content, at));
    }

    /// In a link `language` must be an array. In an Annotation, the Web Annotation model rules.
    #[inline]
    fn details(&mut self, details: &Sparse<ContentDetails>, is_link: bool, at: &Cursor<'_>) {
        let Some(details) = details.allocated() else { return };
        let property = at.key("language");
        if is_link && !details.language.is_absent() && !details.language.is_array() {
            self.report_bare("`language` holds a string where an array belongs", &property);
        }
        self.optional_term(details.text_direction.as_ref(), "textDirection", at);
    }

    #[cold]
    fn report_bare(&mut self, message: &str, at: &Cursor<'_>) {
        let fix = Fix::safe(Edit::wrap(json!([null]), "/0"));
        self.report_with(Rule::ExpectedArray, at, message, "put square brackets around it, even for one item", fix);
    }

    fn content_advice(&mut self, content: &Content, role: Role, name: &str, at: &Cursor<'_>) {
        let kind = content.kind.as_ref();
        let is_seen = matches!(kind, Some(ContentType::Image | ContentType::Video));
        let is_played = matches!(kind, Some(ContentType::Sound | ContentType::Video));
        // Thumbnails have warnings for their format and dimensions, and links need none.
        let is_shown = matches!(role, Role::Painted | Role::Body | Role::Logo);
        for (rule, key, is_wanted) in [
            (Rule::MissingFormat, "format", content.format.is_none() && role != Role::Thumbnail),
            (Rule::MissingDimensions, "width", is_shown && is_seen && content.width.is_none()),
            (
                Rule::MissingDimensions,
                "height",
                is_shown && is_seen && content.width.is_some() && content.height.is_none(),
            ),
            (Rule::MissingDimensions, "duration", is_shown && is_played && content.duration.is_none()),
            (Rule::MissingProfile, "profile", role == Role::SeeAlso && content.details.profile.is_none()),
            (
                Rule::MissingLanguage,
                "language",
                kind == Some(&ContentType::Text) && content.details.language.is_empty(),
            ),
            (
                Rule::MissingImageService,
                "service",
                matches!(role, Role::Thumbnail | Role::Logo) && content.is_image() && content.service.is_empty(),
            ),
        ] {
            if lacks(!is_wanted, &content.extensions, key) {
                let shown = MediaType::from_address(content.id.as_str()).filter(|_| rule == Rule::MissingFormat);
                let shown = shown.map(|format| format.for_content(kind));
                let format = shown.filter(|format| format.content_type().is_none_or(|implied| Some(&implied) == kind));
                self.report_fix_or(
                    rule,
                    at,
                    format_args!("this {name} has no `{key}`"),
                    format.map(|format| Fix::safe(Edit::insert(key, format.as_str()))),
                    format_args!("add its `{key}`, which clients choose by"),
                );
            }
        }
    }

    pub(super) fn textual_body(&mut self, text: &'a TextualBody, at: &Cursor<'_>) {
        self.require(text.value.is_some(), "value", "TextualBody", &text.extensions, at);
        self.label(&text.label, LabelRequirement::Optional, "TextualBody", &text.extensions, at);
        self.details(&text.details, false, at);
        self.shared(text, &text.common, &text.thumbnail, at);
    }

    pub(super) fn choice(&mut self, choice: &'a Choice, at: &Cursor<'_>) {
        // A Choice that a builder has cut off has a finding for that.
        self.require(!choice.items.is_empty() || !choice.pending.is_empty(), "items", "Choice", &choice.extensions, at);
        self.label(&choice.label, LabelRequirement::Optional, "Choice", &choice.extensions, at);
        self.shared(choice, &choice.common, &choice.thumbnail, at);
        let items = at.key("items");
        for (position, option) in choice.items.iter().enumerate() {
            let at = &items.index(position);

            let Resource::Content(content) = option else { continue };
            if content.label.is_absent() {
                self.label(&content.label, LabelRequirement::Recommended, "option", &content.extensions, at);
            }
            // The options of a recording are nearly always its encodings, which nobody picks by a picture.
            if at.role() == Role::Painted
                && content.is_image()
                && self.lacks_thumbnail(content.thumbnail.is_empty(), &content.extensions)
            {
                self.report(
                    Rule::MissingChoiceThumbnail,
                    at,
                    "this option of a Choice has no thumbnail",
                    "add a `thumbnail` for readers to pick it by",
                );
            }
        }
    }

    pub(super) fn specific(&mut self, part: &'a SpecificResource, at: &Cursor<'_>) {
        self.require(part.source.is_some(), "source", "SpecificResource", &part.extensions, at);
        self.label(&part.label, LabelRequirement::Optional, "SpecificResource", &part.extensions, at);
        self.shared(part, &part.common, &part.thumbnail, at);
        self.image_selection(part, at);
        if matches!(at.role(), Role::RangeItem | Role::Start) && !is_source(at) {
            self.listed_part(part, at);
        }
    }
}

/// Web Annotation lets a body or a target have several types. They stay among its extensions.
fn has_several_types(content: &Content) -> bool {
    content.extensions.get("type").is_some_and(super::keys::is_list_of_types)
}
