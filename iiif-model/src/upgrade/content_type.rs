//! What kind of content a type, a format or a file name shows.

use super::class::{Class, Types};
use super::source::{peek, peek_text};
use super::v2_terms::CONTENT_TYPES;
use crate::json::Node;
use crate::value::{ContentType, MediaType};
use std::borrow::Cow;

/// What a resource is there for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// It stands in a Canvas's `images`.
    Image,
    /// It is a rendering of an IxIF element, of the given type.
    Media(&'static str),
    Body,
    Target,
    Thumbnail,
    Logo,
    Homepage,
    Rendering,
    SeeAlso,
    /// A document of this class, which version 3 has room for only in `seeAlso`.
    Further(Class),
}

/// Version 3's name for the `@type` of some content.
pub(super) fn declared_type(node: Node<'_>) -> Option<&'static str> {
    Types::of(node).among(CONTENT_TYPES)
}

fn type_of_format(format: &str, role: Role) -> Option<&'static str> {
    let format = format.trim().to_ascii_lowercase();
    let (kind, subtype) = format.split_once('/')?;
    let is_document = ["html", "pdf", "epub", "msword", "wordprocessing", "rtf"].iter().any(|it| subtype.contains(it));
    Some(match kind {
        "image" => "Image",
        "audio" => "Sound",
        "video" => "Video",
        "model" => "Model",
        _ if subtype.contains("mpegurl") || subtype.starts_with("dash") => return None,
        _ if is_document || (role != Role::SeeAlso && (kind == "text" || subtype.starts_with("tei"))) => "Text",
        _ => "Dataset",
    })
}

/// The type that the format of some content shows, or else its address.
pub(super) fn shown_type(node: Node<'_>, role: Role) -> Option<&'static str> {
    let by_format = peek_text(node, "format").and_then(|format| type_of_format(&format, role));
    by_format.or_else(|| CONTENT_TYPES.to_version_3(ContentType::from_file_name(file_name(&address(node)?)?)?.as_str()))
}

/// The format that a link declares, or that its address shows. A bare host is a web page.
fn shown_format(link: Node<'_>) -> Option<String> {
    let by_address = || match address(link)? {
        host if host.contains("://") && !host.contains('?') && host.trim_end_matches('/').matches('/').count() == 2 => {
            Some(MediaType::HTML)
        }
        address => MediaType::from_file_name(file_name(&address)?),
    };
    peek_text(link, "format").map(|format| format.to_ascii_lowercase()).or_else(|| Some(by_address()?.to_string()))
}

/// Whether anything says that a link leads to a web page, or that it does not.
pub(super) fn is_web_page(link: Node<'_>) -> Option<bool> {
    let is_other = || declared_type(link).is_some_and(|kind| kind != "Text") || Class::declared_by(link).is_some();
    shown_format(link).map(|format| format.contains("html")).or_else(|| is_other().then_some(false))
}

/// Whether a link that should lead to a IIIF document leads to a web page or some other file.
pub(super) fn is_other_file(link: Node<'_>) -> bool {
    if Class::declared_by(link).is_some() {
        return peek_text(link, "format").is_some_and(|format| format.contains("html"));
    }
    // A document is often named after the scan that it is about.
    let is_other = |format: String| !format.contains("json") && !format.starts_with("image/");
    declared_type(link).is_some() || shown_format(link).is_some_and(is_other)
}

fn address(node: Node<'_>) -> Option<Cow<'_, str>> {
    peek(node, "@id").unwrap_or(node).as_str()
}

/// The last segment of the path, if it has the extension of a known kind of file.
pub(super) fn file_name(address: &str) -> Option<&str> {
    let path = address.trim().split(['?', '#']).next()?;
    let path = path.split_once("//").map_or(Some(path), |(_, rest)| Some(rest.split_once('/')?.1))?;
    path.rsplit('/').next().filter(|name| MediaType::from_file_name(name).is_some())
}
