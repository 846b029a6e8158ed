//! The syntax of an image's URL, and when two base URIs name one image.

use super::{Crop, Request, Scale, Version};
use crate::finding::ParseError;
use crate::json::quoted;
use crate::service::ImageService;
use crate::value::fragment::decimal;
use crate::value::{Id, Size};
use std::borrow::Cow;
use std::fmt::Write;

impl Request {
    /// The URL of this request below a service's base URI, in the words of `version`. Nothing is checked:
    /// [`ImageService::locate`] gives a URL that a described service is sure to serve.
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// use iiif_builder::image::{Request, Version};
    ///
    /// let url = Request::new().url("https://example.org/map", Version::V2);
    /// assert_eq!(url, "https://example.org/map/full/full/0/default.jpg");
    /// ```
    pub fn url(&self, base: &str, version: Version) -> Id {
        let mut url = String::with_capacity(base.len() + 32);
        url.extend([base, "/"]);
        self.write_path(&mut url, version);
        url.into()
    }

    /// The four segments of [`url`](Self::url) that follow the base URI. A static service has its file there.
    pub fn path(&self, version: Version) -> String {
        let mut path = String::new();
        self.write_path(&mut path, version);
        path
    }

    fn write_path(&self, url: &mut String, version: Version) {
        // Writing to a String cannot fail. The usual forms do without `fmt`, which is slow.
        match self.crop {
            Crop::Full => url.push_str("full/"),
            crop => _ = write!(url, "{crop}/"),
        }
        if self.upscales {
            url.push_str("%5E");
        }
        let digits = &mut itoa::Buffer::new();
        match self.scale {
            Scale::Max => url.push_str(version.whole_size()),
            Scale::Width(width) => url.extend([digits.format(width), ","]),
            Scale::Exact(size) => {
                url.extend([digits.format(size.width), ","]);
                url.push_str(digits.format(size.height));
            }
            scale => _ = write!(url, "{scale}"),
        }
        if self.is_unaltered_jpeg() {
            url.extend(["/0/", version.default_quality(), ".jpg"]);
        } else {
            let quality = version.spelling_of(&self.quality).unwrap_or(&self.quality);
            let mirror = if self.mirrored { "!" } else { "" };
            let dot = if self.format.is_empty() { "" } else { "." };
            let _ = write!(url, "/{mirror}{}/{quality}{dot}{}", self.degrees.abs(), self.format);
        }
    }
}

impl std::str::FromStr for Request {
    type Err = ParseError;

    /// Also takes a whole URL, and Image API 2's `full` for `max`.
    fn from_str(text: &str) -> Result<Self, ParseError> {
        let request = ImageUrl::parse(&format!("/{text}")).map(|url| url.request);
        let help = "write `region/size/rotation/quality.format`, such as `full/250,/0/default.jpg`";
        request.ok_or_else(|| ParseError::new(format!("{} is not an Image API request", quoted(text)), help))
    }
}

impl Version {
    /// The size parameter by which viewers ask for a listed size or a tile: `w,h` in version 3, and `w,` before.
    pub fn scale_for(self, size: Size) -> Scale {
        if self == Self::V3 { Scale::Exact(size) } else { Scale::Width(size.width) }
    }

    /// The version that a service's type, context or profile names.
    #[doc(hidden)]
    pub fn named_by(text: &str) -> Option<Self> {
        let by_type = [Self::V1, Self::V2, Self::V3].into_iter().find(|it| it.service_type().as_str() == text);
        by_type.or_else(|| Self::named_in(text))
    }
}

/// A URL that has the syntax of an image request.
#[derive(Debug)]
pub struct ImageUrl<'a> {
    /// The base URI of its service.
    pub base: &'a str,
    /// The size parameter as written.
    pub size: &'a str,
    /// What it asks for.
    pub request: Request,
    text: &'a str,
    size_start: usize,
}

impl<'a> ImageUrl<'a> {
    /// `None` if it is no image request.
    #[inline]
    pub fn parse(url: &'a str) -> Option<Self> {
        match url.strip_suffix("/0/default.jpg") {
            Some(rest) => Self::with_region_and_size(url, rest, Request::new()),
            None => Self::parse_unusual(url),
        }
    }

    fn parse_unusual(url: &'a str) -> Option<Self> {
        let before = |text: &'a str, mark| &text[..memchr::memchr(mark, text.as_bytes()).unwrap_or(text.len())];
        let address = before(url, b'#');
        let path = before(address, b'?');
        // Some servers take the whole request in the query, as in `iipsrv.fcgi?IIIF=map.tif/full/…`.
        Self::ending_at(url, path).or_else(|| (path.len() < address.len()).then(|| Self::ending_at(url, address))?)
    }

    fn ending_at(url: &'a str, start: &'a str) -> Option<Self> {
        let (rest, quality, format) = split_file(start)?;
        let (rest, rotation) = last_segment(rest)?;
        let (mirrored, degrees) = parse_rotation(&decoded(rotation))?;
        let request = Request { mirrored, degrees, quality: word(quality), format: word(format), ..Request::new() };
        Self::with_region_and_size(url, rest, request)
    }

    #[inline]
    fn with_region_and_size(text: &'a str, start: &'a str, mut request: Request) -> Option<Self> {
        let (rest, size) = last_segment(start)?;
        let (base, region) = last_segment(rest)?;
        request.crop = Crop::parse(region).or_else(|| Crop::parse(&decoded(region)))?;
        (request.upscales, request.scale) = parse_size(size).or_else(|| parse_size(&decoded(size)))?;
        Some(Self { base, size, request, text, size_start: rest.len() + 1 })
    }

    /// Whether the size is spelt `full`, and not `max`.
    pub fn says_full(&self) -> bool {
        self.size.ends_with("full")
    }

    /// The quality, such as `default`.
    pub fn quality(&self) -> &str {
        &self.request.quality
    }

    /// The format's extension, such as `jpg`.
    pub fn format(&self) -> &str {
        &self.request.format
    }

    /// The same URL with another size parameter.
    pub fn with_size(&self, size: &str) -> String {
        [&self.text[..self.size_start], size, &self.text[self.size_start + self.size.len()..]].concat()
    }

    /// The query or fragment that follows the request, or nothing.
    pub fn ending(&self) -> &'a str {
        let rest = &self.text[self.size_start..];
        rest.find(['?', '#']).map_or("", |start| &rest[start..])
    }
}

/// What stands before a last segment such as `default.jpg`, and that segment's two words.
fn split_file(path: &str) -> Option<(&str, &str, &str)> {
    fn last_word(text: &str) -> Option<(&str, &str)> {
        text.split_at_checked(text.bytes().rposition(|byte| !byte.is_ascii_alphanumeric())? + 1)
    }
    let (rest, word) = last_word(path)?;
    let format = match rest.as_bytes().last()? {
        b'.' => word,
        b'%' => word.strip_prefix("2E").or(word.strip_prefix("2e"))?,
        // Image API 1 lets a request end with its quality.
        b'/' if matches!(word, "native" | "color" | "grey" | "bitonal") => {
            return Some((&rest[..rest.len() - 1], word, ""));
        }
        _ => return None,
    };
    let (rest, quality) = last_word(&rest[..rest.len() - 1])?;
    Some((rest.strip_suffix('/')?, quality, format)).filter(|_| !quality.is_empty() && !format.is_empty())
}

/// A client may percent-encode any character of a parameter.
fn decoded(parameter: &str) -> Cow<'_, str> {
    percent_encoding::percent_decode_str(parameter).decode_utf8_lossy()
}

#[inline]
fn last_segment(text: &str) -> Option<(&str, &str)> {
    let slash = text.bytes().rposition(|byte| byte == b'/')?;
    Some((&text[..slash], &text[slash + 1..]))
}

/// Whether it may enlarge, and the size.
pub(crate) fn parse_size(text: &str) -> Option<(bool, Scale)> {
    let enlarging = ["^", "%5E", "%5e"].into_iter().find_map(|caret| text.strip_prefix(caret));
    Some((enlarging.is_some(), Scale::parse(enlarging.unwrap_or(text))?))
}

/// Whether it mirrors, and the degrees.
pub(crate) fn parse_rotation(text: &str) -> Option<(bool, f64)> {
    let degrees = decimal(text.strip_prefix('!').unwrap_or(text))?;
    (degrees.is_sign_positive() && degrees <= 360.0).then_some((text.starts_with('!'), degrees))
}

/// Whether it can be a quality or a format.
pub(crate) fn is_word(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

fn word(text: &str) -> Cow<'static, str> {
    let usual = ["default", "native", "jpg", "png"].into_iter().find(|usual| *usual == text);
    usual.map_or_else(|| text.to_owned().into(), Cow::Borrowed)
}

/// An address without the `/` or `/info.json` that is often left on a base URI.
pub fn without_info(address: &str) -> &str {
    address.strip_suffix("/info.json").unwrap_or(address).trim_end_matches('/')
}

/// A service's id without what is often left on it: a `/`, `/info.json`, an image request or a fragment.
#[inline]
pub(crate) fn base_of(id: &Id) -> &str {
    let base = without_info(id.without_fragment());
    split_file(base).and_then(|_| ImageUrl::parse(base)).map_or(base, |url| url.base)
}

impl ImageService {
    /// Its base URI, whatever is left on its id.
    #[doc(hidden)]
    pub fn base(&self) -> &str {
        base_of(&self.id)
    }

    /// Whether `base` is this service's base URI, however either is spelt.
    pub(crate) fn has_base(&self, base: &str) -> bool {
        base == self.id.as_str() || base == self.base() || normalised(base) == normalised(self.base())
    }

    /// Whether `base` is this service, or the same image under another version of the API.
    pub(crate) fn shares_image_with(&self, base: &str) -> bool {
        self.has_base(base) || unversioned(&normalised(base)) == unversioned(&normalised(self.base()))
    }
}

/// One spelling for URIs that RFC 3986, section 6.2, holds to be the same.
fn normalised(uri: &str) -> String {
    let Some((scheme, rest)) = uri.split_once("://") else { return uri.to_owned() };
    let (host, path) = rest.split_at(rest.find(['/', '?']).unwrap_or(rest.len()));
    let default_port = if scheme.eq_ignore_ascii_case("https") { ":443" } else { ":80" };
    let host = host.strip_suffix(default_port).unwrap_or(host).trim_end_matches(':');
    let mut normal = format!("{scheme}://{host}").to_ascii_lowercase();
    let mut pieces = path.trim_end_matches('/').split('%');
    normal.extend(pieces.next());
    for piece in pieces {
        let (digits, rest) = piece.split_at_checked(2).unwrap_or(("", piece));
        match u8::from_str_radix(digits, 16) {
            Ok(byte) if byte.is_ascii_alphanumeric() || b"-._~".contains(&byte) => normal.push(byte.into()),
            _ => normal.extend(["%", &digits.to_ascii_uppercase()]),
        }
        normal.push_str(rest);
    }
    normal
}

/// The segments of a base URI, without those that only name a version: `v3`, or the `2` of `iiif/2` or `iiif2`.
fn unversioned(base: &str) -> Vec<&str> {
    let Some((prefix, identifier)) = base.rsplit_once('/') else { return vec![base] };
    let is_number = |text: &str| matches!(text, "1" | "2" | "3" | "1.1" | "2.0" | "2.1" | "3.0");
    let mut kept: Vec<&str> = Vec::new();
    for segment in prefix.split('/') {
        if segment.strip_prefix("iiif").is_some_and(is_number) {
            kept.push("iiif");
        } else if !(segment.strip_prefix('v').is_some_and(is_number)
            || (is_number(segment) && matches!(kept.last(), Some(&("iiif" | "image")))))
        {
            kept.push(segment);
        }
    }
    kept.push(identifier);
    kept
}
