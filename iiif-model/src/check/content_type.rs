//! The `type` and the `format` of content, and whether they agree with each other and with its id.

use super::{Checker, has_misspelt, is_link, is_shown, lacks};
use crate::finding::{Edit, Fix, Rule, quoted};
use crate::image::ImageUrl;
use crate::resource::Content;
use crate::value::vocabulary::Vocabulary;
use crate::value::{ContentType, MediaType};
use crate::visit::{Cursor, Role};

impl Checker<'_> {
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

    fn missing_type(&mut self, content: &Content, role: Role, name: &str, at: &Cursor<'_>) {
        let message = format_args!("this {name} has no `type`");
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
            Role::PartOf => self.owner.likely_whole().map(|kind| kind.name().into()),
            _ => None,
        });
        let fix = sure.map(|kind| Fix::safe(Edit::insert("type", kind)));
        let fix = fix.or_else(|| likely.map(|kind| Fix::guess(Edit::insert("type", kind.as_str()))));
        let help = match role {
            Role::Target => "add its \"type\", such as Canvas, Manifest or Collection",
            Role::PartOf => "add its \"type\", such as Manifest, Collection or AnnotationCollection",
            _ => "add \"type\" with one of Image, Sound, Video, Text, Dataset and Model",
        };
        self.report_fix_or(Rule::MissingType, at, message, fix.filter(|_| !has_misspelt("type", extensions)), help);
    }

    fn stated_type(&mut self, content: &Content, kind: &ContentType, role: Role, at: &Cursor<'_>) {
        if (kind.is_known() && role != Role::Logo)
            || (!kind.is_known() && self.wrong_case(kind.as_str(), ContentType::KNOWN, at))
        {
            return;
        }
        let is_offered = is_shown(role) || is_link(role);
        let is_drawn = matches!(role, Role::Painted | Role::Thumbnail);
        let (found, intended) = (quoted(kind.as_str()), current_type_for(kind.as_str()));
        let is_sure = intended == Some("Image") || kind.as_str().trim() == "Image";
        let as_image = Fix::new(is_sure, Edit::replace("Image"));
        if role == Role::Logo {
            self.report_fix(Rule::WrongType, at, format_args!("a logo has the type {found}"), as_image);
        } else if is_offered && content.image_services().next().is_some() {
            let message = format_args!("content with an image service has the type {found}");
            self.report_fix(Rule::WrongType, at, message, as_image);
        } else if let Some(intended) = intended.filter(|_| is_drawn || kind.as_str().contains(':')) {
            // Elsewhere, a type from another vocabulary is allowed.
            let message = format_args!("{found} is not a known value of `type`");
            self.report_fix(Rule::UnknownTerm, at, message, Fix::new(is_drawn, Edit::replace(intended)));
        } else if role == Role::Painted {
            self.term(kind, at);
        } else if is_offered && !matches!(kind.as_str(), "Manifest" | "Collection") {
            let message = format_args!("{found} is not one of the usual types of content");
            let fix = intended.map(|intended| Fix::guess(Edit::replace(intended)));
            let help = "use Dataset, Image, Model, Sound, Text or Video if one fits";
            self.report_fix_or(Rule::UnusualContentType, at, message, fix, help);
        }
    }

    pub(super) fn format_agreement(&mut self, content: &Content, at: &Cursor<'_>) {
        let (Some(kind), Some(format)) = (&content.kind, &content.format) else { return };
        if content.is_image() && format == "image/jpeg" && content.id.as_str().ends_with(".jpg") {
            return;
        }
        let at = &at.key("format");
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
                let message = format_args!("the id asks for {served}, but the format is {}", found());
                self.report_fix(Rule::FormatMismatch, at, message, Fix::safe(Edit::replace(served.as_str())));
            }
        } else if let Some(shown) = format.contradicted_by(id).map(|shown| shown.for_content(Some(kind))) {
            let message = format_args!("the id names a file in {shown}, but the format is {}", found());
            self.report_fix(Rule::FormatMismatch, at, message, Fix::guess(Edit::replace(shown.as_str())));
        }
    }
}

/// Adds the format that the id names, if that suits the content's type.
pub(super) fn added_format(content: &Content) -> Option<Fix> {
    let format = MediaType::from_address(content.id.as_str())?.for_content(content.kind.as_ref());
    let suits = format.content_type().map_or(!content.is_image(), |implied| Some(implied) == content.kind);
    // Image servers keep a master's name in the address of the JPEG that they make of it.
    let is_sure = !matches!(format.as_str(), "image/tiff" | "image/jp2");
    let fix = || Fix::new(is_sure, Edit::insert("format", format.as_str()));
    (suits && !has_misspelt("format", &content.extensions)).then(fix)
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
