use super::text::{is_among, text_type};
use crate::finding::{Fix, ParseError};
use crate::json::{Edit, quoted};
use crate::value::ContentType;

text_type! {
    /// The media type in a `format` property, such as `image/jpeg`.
    #[derive(PartialOrd, Ord)]
    pub struct MediaType;
    frequent: ["image/jpeg", "image/png", "text/plain", "text/html", "video/mp4", "audio/mpeg"]
}

const IMAGE_API_FORMATS: &[&str] = &["jpg", "jpeg", "png", "tif", "tiff", "gif", "webp", "jp2", "pdf"];

/// File extensions, their usual media type, and the other subtypes that such a file is served as.
const FILES: &[(&str, &str, &str)] = &[
    ("jpg jpeg", "image/jpeg", "pjpeg"),
    ("png", "image/png", "apng x-png"),
    ("tif tiff", "image/tiff", ""),
    ("gif", "image/gif", ""),
    ("webp", "image/webp", ""),
    ("jp2", "image/jp2", ""),
    ("avif", "image/avif", ""),
    ("svg", "image/svg+xml", ""),
    ("mp4 m4v", "video/mp4", "x-m4v x-m4a m4v aac h264"),
    ("webm", "video/webm", ""),
    ("ogv", "video/ogg", ""),
    ("mov", "video/quicktime", "mp4"),
    ("mp3", "audio/mpeg", "mpeg3 x-mpeg x-mpeg-3 x-mp3 mpa"),
    ("m4a", "audio/mp4", "x-m4a aac alac mp4a-latm"),
    ("ogg oga", "audio/ogg", "opus vorbis flac"),
    ("flac", "audio/flac", "x-flac"),
    ("wav", "audio/wav", "wave x-wav vnd.wave vnd.wav x-pn-wav"),
    ("m3u8", "application/vnd.apple.mpegurl", "mpegurl x-mpegurl"),
    ("mpd", "application/dash+xml", ""),
    ("pdf", "application/pdf", ""),
    ("txt", "text/plain", ""),
    ("html htm", "text/html", ""),
    ("vtt", "text/vtt", "webvtt"),
    ("srt", "application/x-subrip", "srt x-srt"),
    ("ttml dfxp", "application/ttml+xml", ""),
    ("glb", "model/gltf-binary", ""),
    ("gltf", "model/gltf+json", ""),
];

/// More extensions, with their media type and `type`. Addresses that end in them are often those of
/// programs or of descriptions, so the checker concludes nothing from them.
const OTHER_FILES: &[(&str, &str, ContentType)] = &[
    ("bmp", "image/bmp", ContentType::Image),
    ("ico", "image/vnd.microsoft.icon", ContentType::Image),
    ("mpg mpeg", "video/mpeg", ContentType::Video),
    ("epub", "application/epub+zip", ContentType::Text),
    ("hocr", "text/vnd.hocr+html", ContentType::Text),
    ("css", "text/css", ContentType::Text),
    ("js mjs", "text/javascript", ContentType::Text),
    ("xml", "application/xml", ContentType::Dataset),
    ("json", "application/json", ContentType::Dataset),
    ("jsonld", "application/ld+json", ContentType::Dataset),
    ("rdf", "application/rdf+xml", ContentType::Dataset),
    ("ttl", "text/turtle", ContentType::Dataset),
    ("csv", "text/csv", ContentType::Dataset),
    ("zip", "application/zip", ContentType::Dataset),
];

/// Names that are often written, and the registered ones that they stand for.
const NICKNAMES: &[(&str, &str)] = &[
    ("image/jpg", "image/jpeg"),
    ("image/tif", "image/tiff"),
    ("image/svg", "image/svg+xml"),
    ("image/jpeg2000", "image/jp2"),
    ("image/pdf", "application/pdf"),
    ("text/pdf", "application/pdf"),
    ("text/txt", "text/plain"),
    ("audio/mp3", "audio/mpeg"),
    ("audio/m4a", "audio/mp4"),
    ("video/mov", "video/quicktime"),
    ("video/ogv", "video/ogg"),
    ("video/mpg", "video/mpeg"),
    ("vnd.apple.mpegurl", "application/vnd.apple.mpegurl"),
];

/// The top-level types in IANA's registry, and one that is in wide use without being there.
const TOP_LEVEL: &str = "application audio example font haptics image message model multipart text video chemical";

fn file_with(extension: &str) -> Option<&'static (&'static str, &'static str, &'static str)> {
    FILES.iter().find(|(extensions, ..)| is_among(extensions, extension))
}

fn by_file_name(name: &str) -> Option<(MediaType, Option<ContentType>)> {
    let extension = name.rsplit_once('.')?.1;
    if let Some(format) = MediaType::from_extension(extension) {
        let kind = format.content_type().or(format.is_captions().then_some(ContentType::Text));
        return Some((format, kind));
    }
    let (_, format, kind) = OTHER_FILES.iter().find(|(extensions, ..)| is_among(extensions, extension))?;
    Some((MediaType::from_static(format), Some(kind.clone())))
}

impl ContentType {
    /// The usual `type` of a file with this name. A playlist has none, as it may be sound or video.
    #[doc(hidden)]
    pub fn from_file_name(name: &str) -> Option<Self> {
        by_file_name(name)?.1
    }
}

/// An address with a query is a program's, whose answer may be anything.
fn extension_of(address: &str) -> Option<&str> {
    let (_, path) = address.split('#').next()?.split_once("://")?.1.split_once('/')?;
    Some(path.rsplit_once('.').filter(|_| !path.contains('?'))?.1)
}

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
        let is_known = IMAGE_API_FORMATS.iter().any(|known| known.eq_ignore_ascii_case(extension));
        Self::from_extension(extension).filter(|_| is_known)
    }

    /// The usual media type of a file with this name or path, by its extension.
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// use iiif_builder::MediaType;
    ///
    /// assert_eq!(MediaType::from_file_name("scans/0001.JPG"), Some(MediaType::JPEG));
    /// assert_eq!(MediaType::from_file_name("info.json").unwrap(), "application/json");
    /// assert_eq!(MediaType::from_file_name("v1.png/README"), None);
    /// ```
    pub fn from_file_name(name: impl AsRef<str>) -> Option<Self> {
        Some(by_file_name(name.as_ref())?.0)
    }

    /// This type if it is valid, or else the one that it certainly stands for, as `image/jpg` does.
    #[doc(hidden)]
    pub fn registered(&self) -> Option<Self> {
        match self.correction() {
            _ if self.validate().is_ok() => Some(self.clone()),
            Some((name, true)) => Some(name.into()),
            _ => None,
        }
    }

    fn from_extension(extension: &str) -> Option<Self> {
        file_with(extension).map(|(_, name, _)| Self::from_static(name))
    }

    /// The usual format of a file with this address's extension.
    #[doc(hidden)]
    pub fn from_address(address: &str) -> Option<Self> {
        Self::from_extension(extension_of(address)?)
    }

    /// The same container, for content of this type: an MP4 file may hold sound or video.
    pub(crate) fn for_content(self, kind: Option<&ContentType>) -> Self {
        match (kind, self.as_str().split_once('/')) {
            (Some(ContentType::Sound), Some(("video", name @ ("mp4" | "webm")))) => format!("audio/{name}").into(),
            (Some(ContentType::Video), Some(("audio", "ogg"))) => Self::from_static("video/ogg"),
            _ => self,
        }
    }

    /// The format that the address shows, if it is a picture's, a recording's or captions' and this is another.
    pub(crate) fn contradicted_by(&self, address: &str) -> Option<Self> {
        let (extensions, usual, others) = file_with(extension_of(address)?)?;
        let (kind, subtype) = self.essence().split_once('/')?;
        // Image servers keep a master's name in the address of the JPEG that they make of it.
        let is_telling =
            !usual.starts_with("text/") && !["tif", "jp2", "pdf"].iter().any(|it| is_among(extensions, it));
        let agrees = usual.split('/').any(|usual| usual.eq_ignore_ascii_case(subtype)) || is_among(others, subtype);
        let usual = Self::from_static(usual);
        let are_captions = self.is_captions() && usual.is_captions();
        ((are_captions || (is_telling && is_among("image audio video", kind))) && !agrees).then_some(usual)
    }

    /// Whether it is a format of captions or subtitles.
    pub(crate) fn is_captions(&self) -> bool {
        self.essence().split_once('/').is_some_and(|(_, name)| is_among("vtt webvtt srt x-srt x-subrip ttml+xml", name))
    }

    /// Whether it is a format of images that every browser shows.
    #[doc(hidden)]
    pub fn is_shown_by_browsers(&self) -> bool {
        matches!(self.as_str().strip_prefix("image/"), Some("jpeg" | "png" | "gif" | "webp" | "avif" | "svg+xml"))
    }

    /// The only `type` that content in this format can have, if there is just one.
    #[doc(hidden)]
    pub fn content_type(&self) -> Option<ContentType> {
        match self.as_str().split_once('/')? {
            ("image", _) => Some(ContentType::Image),
            ("audio", _) => Some(ContentType::Sound),
            ("video", _) => Some(ContentType::Video),
            ("model", _) => Some(ContentType::Model),
            ("text", "html" | "plain" | "vtt") | ("application", "pdf") => Some(ContentType::Text),
            _ => None,
        }
    }

    /// The type and subtype, without parameters.
    fn essence(&self) -> &str {
        self.as_str().split(';').next().unwrap_or_default().trim_end()
    }

    #[inline]
    pub(crate) fn validate(&self) -> Result<(), ParseError> {
        if self.as_str() == "image/jpeg" || is_real(self.essence()) { Ok(()) } else { Err(self.fault()) }
    }

    #[cold]
    fn fault(&self) -> ParseError {
        let help = self.fix().map(|fix| fix.to_string());
        ParseError::new(
            format!("{} is not a registered media type", quoted(self.as_str())),
            help.unwrap_or_else(|| "write a type and a subtype, such as \"image/jpeg\"".to_owned()),
        )
    }

    /// What to write in place of a value that is not valid.
    pub(crate) fn fix(&self) -> Option<Fix> {
        if self.essence().trim().is_empty() {
            return Some(Fix::safe(Edit::remove()));
        }
        let (name, is_sure) = self.correction()?;
        Some(if is_sure { Fix::safe } else { Fix::guess }(Edit::replace(name)))
    }

    /// The valid type that was meant, and whether that is certain.
    fn correction(&self) -> Option<(String, bool)> {
        let lower = self.essence().to_ascii_lowercase();
        let mut words = lower.split_whitespace();
        let word = words.next().filter(|word| words.all(|other| other == *word))?;
        let parameters = self.as_str().find(';').map_or("", |start| &self.as_str()[start..]);
        let write = |name: &str| format!("{name}{parameters}");
        if let Some(name) = registered_name_for(word).or(is_real(word).then_some(word)) {
            return Some((write(name), true));
        }
        match word.split_once(['/', '\\']) {
            None => {
                let usual = Self::from_extension(word.trim_start_matches('.'))?;
                let may_be_either = matches!(usual.as_str(), "video/mp4" | "video/webm" | "audio/ogg");
                Some((write(usual.as_str()), !may_be_either))
            }
            Some((first, second)) => {
                let turned = [format!("{first}/{second}"), format!("{second}/{first}")];
                let real = turned.into_iter().find(|name| is_real(name)).map(Self::from);
                Some((write(real.or_else(|| Self::from_extension(second))?.as_str()), false))
            }
        }
    }
}

fn registered_name_for(essence: &str) -> Option<&'static str> {
    NICKNAMES.iter().find(|(nickname, _)| nickname.eq_ignore_ascii_case(essence)).map(|(_, name)| *name)
}

fn is_real(essence: &str) -> bool {
    let is_token =
        |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_alphanumeric() || b"!#$&-^_.+".contains(&b));
    matches!(essence, "text/plain" | "text/html" | "image/png")
        || essence.split_once('/').is_some_and(|(kind, subtype)| {
            (is_among(TOP_LEVEL, kind) || (kind.starts_with("x-") && is_token(kind)))
                && is_token(subtype)
                && registered_name_for(essence).is_none()
        })
}
