use super::text::text_type;
use crate::finding::ParseError;
use crate::json::quoted;
use crate::value::ContentType;

text_type! {
    /// The media type in a `format` property, such as `image/jpeg`.
    pub struct MediaType;
    frequent: ["image/jpeg", "image/png", "text/plain", "text/html", "video/mp4", "audio/mpeg"]
}

const BY_EXTENSION: &[(&str, &str)] = &[
    ("jpg", "image/jpeg"),
    ("jpeg", "image/jpeg"),
    ("png", "image/png"),
    ("tif", "image/tiff"),
    ("tiff", "image/tiff"),
    ("gif", "image/gif"),
    ("webp", "image/webp"),
    ("jp2", "image/jp2"),
    ("pdf", "application/pdf"),
];

impl MediaType {
    /// `image/jpeg`
    pub const JPEG: Self = Self::from_static("image/jpeg");
    /// `image/png`
    pub const PNG: Self = Self::from_static("image/png");
    /// `text/plain`
    pub const PLAIN_TEXT: Self = Self::from_static("text/plain");
    /// `text/html`
    pub const HTML: Self = Self::from_static("text/html");

    /// The media type of one of the Image API's formats, such as `jpg`.
    pub fn from_image_format(extension: &str) -> Option<Self> {
        let (_, name) = BY_EXTENSION.iter().find(|(known, _)| known.eq_ignore_ascii_case(extension))?;
        Some(Self::from_static(name))
    }

    /// The only `type` that content in this format can have, if there is just one.
    pub(crate) fn content_type(&self) -> Option<ContentType> {
        match self.as_str().split_once('/')? {
            ("image", _) => Some(ContentType::Image),
            ("audio", _) => Some(ContentType::Sound),
            ("video", _) => Some(ContentType::Video),
            ("model", _) => Some(ContentType::Model),
            ("text", "html" | "plain" | "vtt") | ("application", "pdf") => Some(ContentType::Text),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn validate(&self) -> Result<(), ParseError> {
        if self.as_str() == "image/jpeg" { Ok(()) } else { self.validate_unusual() }
    }

    fn validate_unusual(&self) -> Result<(), ParseError> {
        let essence = self.as_str().split(';').next().unwrap_or_default().trim_end();
        let is_token = |part: &str| {
            !part.is_empty() && part.bytes().all(|b| b.is_ascii_alphanumeric() || b"!#$&-^_.+".contains(&b))
        };
        let help = match essence.split_once('/') {
            Some((kind, subtype)) if is_token(kind) && is_token(subtype) => {
                match essence.to_ascii_lowercase().as_str() {
                    "image/jpg" => "write \"image/jpeg\"".to_owned(),
                    "image/tif" => "write \"image/tiff\"".to_owned(),
                    "image/svg" => "write \"image/svg+xml\"".to_owned(),
                    "audio/mp3" => "write \"audio/mpeg\"".to_owned(),
                    _ => return Ok(()),
                }
            }
            _ => match Self::from_image_format(essence.trim_start_matches('.')) {
                Some(meant) => format!("write {}", quoted(meant.as_str())),
                None => "write a type and a subtype, such as \"image/jpeg\"".to_owned(),
            },
        };
        Err(ParseError::new(format!("{} is not a registered media type", quoted(self.as_str())), help))
    }
}
