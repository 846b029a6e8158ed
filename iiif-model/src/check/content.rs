//! Content, and the other things that a body, a target or a link can be.

use super::annotation::Host;
use super::ids::Use;
use super::shared::shared;
use super::text::Need;
use super::top::Standing;
use super::{Checker, Path, lacks};
use crate::finding::Rule;
use crate::image::ImageUrl;
use crate::json::quoted;
use crate::resource::{Choice, Content, ContentDetails, Resource, SpecificResource, TextualBody};
use crate::schema::Sparse;
use crate::value::vocabulary::Vocabulary;
use crate::value::{ContentType, MediaType};

/// What a resource is there for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Painted,
    /// The body of any other Annotation.
    Body,
    Thumbnail,
    Logo,
    /// `homepage` or `rendering`.
    Page,
    SeeAlso,
    /// A target, a scope or `partOf`.
    Mention,
}

impl Role {
    #[inline]
    fn id_use(self, content: Option<&Content>) -> Use {
        let is_media = |content: &Content| {
            matches!(content.kind, Some(ContentType::Image | ContentType::Sound | ContentType::Video))
                || content.format.as_ref().is_some_and(|format| format == "text/vtt")
        };
        match self {
            Self::Painted | Self::Thumbnail | Self::Logo => Use::Load,
            Self::Body if content.is_some_and(is_media) => Use::Load,
            _ => Use::Any,
        }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn resource(&mut self, resource: &'a Resource, role: Role, at: &Path<'_>) {
        match resource {
            Resource::Content(content) => self.content(content, role, at),
            Resource::Id(id) => drop(self.uri(id, role.id_use(None), at)),
            Resource::Text(text) => self.textual_body(text, at),
            Resource::Choice(choice) => self.choice(choice, role, at),
            Resource::Specific(part) => self.specific(part, role, at),
            Resource::Canvas(canvas) if role == Role::Mention => self.canvas_reference(canvas, at),
            Resource::Canvas(canvas) => self.canvas_or_reference(canvas, at),
            Resource::Manifest(manifest) => self.manifest(manifest, Standing::Mention, at),
            Resource::Collection(collection) => self.collection(collection, Standing::Mention, at),
            Resource::Range(range) => self.range(range, None, at),
            Resource::AnnotationPage(page) => self.page(page, None, at),
            Resource::AnnotationCollection(collection) => self.annotation_collection(collection, at),
            Resource::Annotation(annotation) if !annotation.target.is_absent() => self.annotation(annotation, None, at),
            Resource::Annotation(reference) => {
                if self.enter(&**reference, at) {
                    self.own_id(&reference.id, Use::Name, "Annotation", &reference.extensions, at);
                }
            }
            Resource::Feature(feature) => self.feature(feature, Use::Any, at),
            Resource::FeatureCollection(places) => self.features(places, Use::Any, at),
        }
    }

    pub(super) fn content(&mut self, content: &'a Content, role: Role, at: &Path<'_>) {
        // An extension's type has properties of its own, and as a body or target need not be a file.
        let is_foreign = content.kind.as_ref().is_some_and(|kind| !kind.is_known());
        if !self.enter_with(content, !is_foreign, at) {
            return;
        }
        let kept = &content.extensions;
        let name = match role {
            Role::Thumbnail => "thumbnail",
            Role::Logo => "logo",
            Role::Page | Role::SeeAlso | Role::Mention => "link",
            Role::Painted | Role::Body => "content",
        };
        if !(is_foreign
            && content.id.is_missing()
            && (matches!(role, Role::Body | Role::Mention) || kept.contains_key("items")))
        {
            self.own_id(&content.id, role.id_use(Some(content)), name, kept, at);
        }
        self.content_type(content, role, name, at);
        let need = match role {
            Role::Page => Need::Required,
            Role::SeeAlso => Need::Recommended,
            _ => Need::Optional,
        };
        self.label(&content.label, need, name, kept, at);
        self.format(content.format.as_ref(), at);
        if matches!(role, Role::Painted | Role::Body | Role::Thumbnail | Role::Logo) {
            self.format_agreement(content, at);
            self.image_is_not_info(content, at);
        }
        self.dimensions(content.width, content.height, content.duration, at);
        self.details(&content.details, matches!(role, Role::Page | Role::SeeAlso), at);
        self.shared(shared!(content), "content resource", at);
        self.provenance(&content.provenance, at);
        if !content.service.is_empty() {
            self.image_and_services(content, at);
        }
        if !content.annotations.is_absent() {
            self.commentary(&content.annotations, &Host::of_content(content), at);
        }
        if self.wants_advice && role != Role::Mention {
            self.content_advice(content, role, name, at);
        }
    }

    #[inline]
    fn content_type(&mut self, content: &Content, role: Role, name: &str, at: &Path<'_>) {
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
            Some(kind) if role != Role::Mention && content.image_services().next().is_some() => {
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
            Some(kind) if role != Role::Mention && !matches!(kind.as_str(), "Manifest" | "Collection") => {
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
    fn format(&mut self, format: Option<&MediaType>, at: &Path<'_>) {
        if let Some(format) = format {
            self.report_failure(Rule::InvalidFormat, &at.key("format"), format.validate());
        }
    }

    #[inline]
    fn format_agreement(&mut self, content: &Content, at: &Path<'_>) {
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
    fn details(&mut self, details: &Sparse<ContentDetails>, is_link: bool, at: &Path<'_>) {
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
        for (position, language) in details.language.iter().enumerate() {
            self.language(language, &property.member(&details.language, position));
        }
        self.optional_term(details.text_direction.as_ref(), "textDirection", at);
    }

    fn content_advice(&mut self, content: &Content, role: Role, name: &str, at: &Path<'_>) {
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

    fn textual_body(&mut self, text: &'a TextualBody, at: &Path<'_>) {
        if self.enter(text, at) {
            self.uri(&text.id, Use::Any, &at.key("id"));
            self.require(text.value.is_some(), "value", "TextualBody", &text.extensions, at);
            self.label(&text.label, Need::Optional, "TextualBody", &text.extensions, at);
            self.format(text.format.as_ref(), at);
            self.details(&text.details, false, at);
            self.shared(shared!(text), "TextualBody", at);
            self.provenance(&text.provenance, at);
        }
    }

    fn choice(&mut self, choice: &'a Choice, role: Role, at: &Path<'_>) {
        if !self.enter(choice, at) {
            return;
        }
        self.uri(&choice.id, Use::Any, &at.key("id"));
        self.require(!choice.items.is_empty(), "items", "Choice", &choice.extensions, at);
        self.label(&choice.label, Need::Optional, "Choice", &choice.extensions, at);
        self.shared(shared!(choice), "Choice", at);
        let items = at.key("items");
        for (position, option) in choice.items.iter().enumerate() {
            let at = &items.index(position);
            self.resource(option, role, at);
            let Resource::Content(content) = option else { continue };
            if content.label.is_absent() {
                self.label(&content.label, Need::Recommended, "option", &content.extensions, at);
            }
            if role == Role::Painted && self.lacks_thumbnail(content.thumbnail.is_empty(), &content.extensions) {
                self.report(
                    Rule::MissingChoiceThumbnail,
                    at,
                    "this option of a Choice has no thumbnail",
                    "add a `thumbnail` for readers to pick it by",
                );
            }
        }
    }

    pub(super) fn specific(&mut self, part: &'a SpecificResource, role: Role, at: &Path<'_>) {
        if !self.enter(part, at) {
            return;
        }
        self.uri(&part.id, Use::Any, &at.key("id"));
        self.require(part.source.is_some(), "source", "SpecificResource", &part.extensions, at);
        self.label(&part.label, Need::Optional, "SpecificResource", &part.extensions, at);
        self.format(part.format.as_ref(), at);
        self.shared(shared!(part), "SpecificResource", at);
        self.provenance(&part.provenance, at);
        self.selectors(&part.selector, &at.key("selector"));
        if let Some(source) = &part.source {
            self.resource(source, role, &at.key("source"));
        }
        for (position, scope) in part.scope.iter().enumerate() {
            self.resource(scope, Role::Mention, &at.key("scope").member(&part.scope, position));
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
