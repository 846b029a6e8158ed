//! Content, and the other things that a body, a target or a link can be.

use super::ids::IdRequirement;
use super::range::is_source;
use super::target::Owner;
use super::text::LabelRequirement;
use crate::visit::{self, Cursor, Role};

use super::{Checker, lacks};
use crate::finding::Rule;
use crate::image::ImageUrl;
use crate::json::quoted;
use crate::resource::{Choice, Content, ContentDetails, Resource, SpecificResource, TextualBody};
use crate::schema::Sparse;
use crate::value::vocabulary::Vocabulary;
use crate::value::{ContentType, MediaType};

/// Whether a resource is only named, as in `target` or `partOf`, and not shown or linked to.
#[inline]
fn is_mention(role: Role) -> bool {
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
                return self.report(Rule::WrongValueType, at, message, "write an object with `id` and `type`");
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
        let is_foreign = content.kind.as_ref().is_some_and(|kind| !kind.is_known());
        let extensions = &content.extensions;
        let name = match role {
            Role::Thumbnail => "thumbnail",
            Role::Logo => "logo",
            Role::Painted | Role::Body => "content",
            _ => "link",
        };
        if !(is_foreign
            && content.id.is_missing()
            && (role == Role::Body || is_mention(role) || extensions.contains_key("items")))
        {
            self.own_id(&content.id, id_requirement(role, Some(content)), name, extensions, at);
        }
        self.content_type(content, role, name, at);
        let requirement = match role {
            Role::Homepage | Role::Rendering => LabelRequirement::Required,
            Role::SeeAlso => LabelRequirement::Recommended,
            _ => LabelRequirement::Optional,
        };
        self.label(&content.label, requirement, name, extensions, at);
        if matches!(role, Role::Painted | Role::Body | Role::Thumbnail | Role::Logo) {
            self.format_agreement(content, at);
            self.image_is_not_info(content, at);
        }
        self.dimensions(content.width, content.height, content.duration, at);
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

    #[inline]
    fn content_type(&mut self, content: &Content, role: Role, name: &str, at: &Cursor<'_>) {
        let property = &at.key("type");
        match &content.kind {
            Some(ContentType::Image) => {}
            None if lacks(false, &content.extensions, "type") => {
                let help = "add \"type\" with one of Image, Sound, Video, Text, Dataset and Model";
                self.report(Rule::MissingType, at, format_args!("this {name} has no `type`"), help);
            }
            None => {}
            Some(kind) if !kind.is_known() && self.wrong_case(kind, property) => {}
            Some(kind) if role == Role::Logo => {
                self.report(
                    Rule::WrongType,
                    property,
                    format_args!("a logo has the type {}", quoted(kind.as_str())),
                    "write \"Image\"",
                );
            }
            Some(kind) if kind.is_known() => {}
            Some(kind) if !is_mention(role) && content.image_services().next().is_some() => {
                let message = format!("content with an image service has the type {}", quoted(kind.as_str()));
                self.report(Rule::WrongType, property, message, "write \"Image\"");
            }
            Some(kind)
                if let Some(meant) = current_type_for(kind.as_str())
                    && (matches!(role, Role::Painted | Role::Thumbnail) || kind.as_str().contains(':')) =>
            {
                let message = format!("{} is not a known value of `type`", quoted(kind.as_str()));
                self.report(Rule::UnknownTerm, property, message, format_args!("write \"{meant}\""));
            }
            Some(kind) if role == Role::Painted => self.term(kind, property),
            Some(kind) if !is_mention(role) && !matches!(kind.as_str(), "Manifest" | "Collection") => {
                let message = format!("{} is not one of the usual types of content", quoted(kind.as_str()));
                self.report(
                    Rule::UnusualContentType,
                    property,
                    message,
                    "use Dataset, Image, Model, Sound, Text or Video if one fits",
                );
            }
            Some(_) => {}
        }
    }

    #[inline]
    fn format_agreement(&mut self, content: &Content, at: &Cursor<'_>) {
        let (Some(kind), Some(format)) = (&content.kind, &content.format) else { return };
        let (id, at) = (content.id.as_str(), &at.key("format"));
        if content.is_image() && format == "image/jpeg" && id.ends_with(".jpg") {
            return;
        }
        // A video file may hold only sound, and an animated picture may pass for a video.
        let implied = format.content_type().filter(|implied| match (kind, implied) {
            (ContentType::Image, implied) => matches!(implied, ContentType::Sound | ContentType::Video),
            (ContentType::Sound, implied) => *implied == ContentType::Image,
            (ContentType::Text | ContentType::Dataset, ContentType::Image) => content.image_services().next().is_some(),
            (ContentType::Video, ContentType::Image) => format != "image/gif",
            (ContentType::Video, ContentType::Sound) => !format.as_str().to_ascii_lowercase().ends_with("mpegurl"),
            _ => false,
        });
        if let Some(implied) = implied {
            let message = format!("this {kind} has the format {}", quoted(format.as_str()));
            self.report(
                Rule::FormatMismatch,
                at,
                message,
                format_args!("write the file's real media type, or the type \"{implied}\""),
            );
        } else if let Some(served) =
            ImageUrl::parse(id).and_then(|url| MediaType::from_image_format(&url.request.format))
            && format.validate().is_ok()
            && !format.as_str().to_ascii_lowercase().starts_with(served.as_str())
        {
            let message = format!("the id asks for {served}, but the format is {}", quoted(format.as_str()));
            self.report(Rule::FormatMismatch, at, message, format_args!("write \"{served}\""));
        }
    }

    /// In a link `language` must be an array. In an Annotation, the Web Annotation model rules.
    #[inline]
    fn details(&mut self, details: &Sparse<ContentDetails>, is_link: bool, at: &Cursor<'_>) {
        let Some(details) = details.allocated() else { return };
        let property = at.key("language");
        if is_link && !details.language.is_absent() && !details.language.is_array() {
            self.report(
                Rule::ExpectedArray,
                &property,
                "`language` holds a string where an array belongs",
                "put square brackets around it, even for one item",
            );
        }
        self.optional_term(details.text_direction.as_ref(), "textDirection", at);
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
                self.report(
                    rule,
                    at,
                    format_args!("this {name} has no `{key}`"),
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
            if at.role() == Role::Painted && self.lacks_thumbnail(content.thumbnail.is_empty(), &content.extensions) {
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
        if matches!(at.role(), Role::RangeItem | Role::Start) && !is_source(at) {
            self.listed_part(part, at);
        }
    }
}

/// Presentation 3's name for a type of content from Dublin Core, Presentation 2 or everyday speech.
fn current_type_for(name: &str) -> Option<&'static str> {
    match name.strip_prefix("dctypes:").unwrap_or(name) {
        "Image" | "StillImage" => Some("Image"),
        "Sound" | "Audio" => Some("Sound"),
        "MovingImage" => Some("Video"),
        "Text" => Some("Text"),
        "Dataset" => Some("Dataset"),
        _ => None,
    }
}
