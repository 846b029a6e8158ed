//! The `type` and the `format` of content, and whether they agree with each other and with its id.

use super::content::is_mention;
use super::{Checker, has_slip_for, lacks};
use crate::finding::{Fix, Rule};
use crate::image::ImageUrl;
use crate::json::{Edit, quoted};
use crate::resource::Content;
use crate::value::vocabulary::Vocabulary;
use crate::value::{ContentType, MediaType};
use crate::visit::{Cursor, Role};

impl Checker<'_> {
    #[inline]
    pub(super) fn content_type(&mut self, content: &Content, role: Role, name: &str, at: &Cursor<'_>) {
        match &content.kind {
            Some(ContentType::Image) => {}
            Some(kind) => self.stated_type(content, kind, role, &at.key("type")),
            // Search 2 names a Canvas by its id and its Manifest.
            None if role == Role::Target && self.vocabularies.is_search_response => {}
            None if lacks(false, &content.extensions, "type") => self.missing_type(content, role, name, at),
            None => {}
        }
    }

    #[cold]
    fn missing_type(&mut self, content: &Content, role: Role, name: &str, at: &Cursor<'_>) {
        let message = format!("this {name} has no `type`");
        let extensions = &content.extensions;
        if extensions.contains_key("selector") && matches!(role, Role::Target | Role::Body | Role::Painted) {
            let is_bare = !content.id.is_missing() && !extensions.contains_key("source") && content.format.is_none();
            let fix = Fix::guess(Edit::insert("type", "SpecificResource")).and(Edit::rename("source").at_key("id"));
            let help = "a `selector` belongs to a SpecificResource: add \"type\": \"SpecificResource\", and write `source` for `id`";
            return self.report_with(Rule::MissingType, at, message, help, is_bare.then_some(fix));
        }
        let by_format = content.format.as_ref().and_then(MediaType::content_type);
        let by_address = || MediaType::from_address(content.id.as_str())?.content_type();
        let is_host = self.host.and_then(|host| host.canvas()).is_some_and(|it| it.id == content.id.without_fragment());
        let sure = match role {
            Role::Target if is_host || self.canvases.find(&content.id).is_some() => Some("Canvas"),
            Role::Logo => Some("Image"),
            _ => (by_format == Some(ContentType::Image)).then_some("Image"),
        };
        let likely = by_format.or_else(by_address).or(match role {
            Role::Thumbnail => Some(ContentType::Image),
            Role::Homepage | Role::Rendering => Some(ContentType::Text),
            Role::SeeAlso => Some(ContentType::Dataset),
            _ => None,
        });
        let fix = sure.map(|kind| Fix::safe(Edit::insert("type", kind)));
        let fix = fix.or_else(|| likely.map(|kind| Fix::guess(Edit::insert("type", kind.as_str()))));
        let help = match role {
            Role::Target | Role::PartOf => "add its \"type\", such as Canvas, Manifest or Collection",
            _ => "add \"type\" with one of Image, Sound, Video, Text, Dataset and Model",
        };
        self.report_fix_or(Rule::MissingType, at, message, fix.filter(|_| !has_slip_for("type", extensions)), help);
    }

    fn stated_type(&mut self, content: &Content, kind: &ContentType, role: Role, at: &Cursor<'_>) {
        if (kind.is_known() && role != Role::Logo) || (!kind.is_known() && self.wrong_case(kind, at)) {
            return;
        }
        let (found, meant) = (quoted(kind.as_str()), current_type_for(kind.as_str()));
        let as_image = if meant == Some("Image") || kind.as_str().trim() == "Image" { Fix::safe } else { Fix::guess }(
            Edit::replace("Image"),
        );
        if role == Role::Logo {
            self.report_fix(Rule::WrongType, at, format_args!("a logo has the type {found}"), as_image);
        } else if !is_mention(role) && content.image_services().next().is_some() {
            let message = format_args!("content with an image service has the type {found}");
            self.report_fix(Rule::WrongType, at, message, as_image);
        } else if let Some(meant) = meant
            && (matches!(role, Role::Painted | Role::Thumbnail) || kind.as_str().contains(':'))
        {
            let message = format_args!("{found} is not a known value of `type`");
            self.report_fix(Rule::UnknownTerm, at, message, Fix::safe(Edit::replace(meant)));
        } else if role == Role::Painted {
            self.term(kind, at);
        } else if !is_mention(role) && !matches!(kind.as_str(), "Manifest" | "Collection") {
            self.report_fix_or(
                Rule::UnusualContentType,
                at,
                format_args!("{found} is not one of the usual types of content"),
                meant.map(|meant| Fix::safe(Edit::replace(meant))),
                "use Dataset, Image, Model, Sound, Text or Video if one fits",
            );
        }
    }

    #[inline]
    pub(super) fn format_agreement(&mut self, content: &Content, at: &Cursor<'_>) {
        let (Some(kind), Some(format)) = (&content.kind, &content.format) else { return };
        if !(content.is_image() && format == "image/jpeg" && content.id.as_str().ends_with(".jpg")) {
            self.unusual_format(content, kind, format, &at.key("format"));
        }
    }

    fn unusual_format(&mut self, content: &Content, kind: &ContentType, format: &MediaType, at: &Cursor<'_>) {
        // A video file may hold only sound, and an animated picture may pass for a video.
        let implied = format.content_type().filter(|implied| match (kind, implied) {
            (ContentType::Image, implied) => matches!(implied, ContentType::Sound | ContentType::Video),
            (ContentType::Sound, implied) => *implied == ContentType::Image,
            (ContentType::Text | ContentType::Dataset, ContentType::Image) => content.image_services().next().is_some(),
            (ContentType::Video, ContentType::Image) => format != "image/gif",
            (ContentType::Video, ContentType::Sound) => !format.as_str().to_ascii_lowercase().ends_with("mpegurl"),
            _ => false,
        });
        let (id, found) = (content.id.as_str(), || quoted(format.as_str()));
        if let Some(implied) = implied {
            let help = format_args!("write the file's real media type, or the type \"{implied}\"");
            self.report(Rule::FormatMismatch, at, format_args!("this {kind} has the format {}", found()), help);
        } else if format.validate().is_err() {
            // It has a finding of its own.
        } else if let Some(url) = ImageUrl::parse(id) {
            let is_other = |served: &MediaType| !format.as_str().to_ascii_lowercase().starts_with(served.as_str());
            if let Some(served) = MediaType::from_image_format(&url.request.format).filter(is_other) {
                let message = format!("the id asks for {served}, but the format is {}", found());
                self.report_fix(Rule::FormatMismatch, at, message, Fix::safe(Edit::replace(served.as_str())));
            }
        } else if let Some(shown) = format.contradicted_by(id).map(|shown| shown.for_content(Some(kind))) {
            let message = format!("the id names a file in {shown}, but the format is {}", found());
            self.report_fix(Rule::FormatMismatch, at, message, Fix::guess(Edit::replace(shown.as_str())));
        }
    }
}

/// Presentation 3's name for a type of content from Dublin Core, Presentation 2 or everyday speech.
fn current_type_for(name: &str) -> Option<&'static str> {
    let name = name.to_ascii_lowercase();
    match ["dctypes:", "dcmitype:"].iter().find_map(|prefix| name.strip_prefix(prefix)).unwrap_or(&name) {
        "image" | "stillimage" => Some("Image"),
        "sound" | "audio" => Some("Sound"),
        "movingimage" | "video" => Some("Video"),
        "text" => Some("Text"),
        "dataset" => Some("Dataset"),
        _ => None,
    }
}
