//! What kind of content a type, a format or a file name shows.

use super::class::Types;
use super::content::Role;
use super::ids::OldId;
use super::v2_terms::CONTENT_TYPES;
use crate::json::Node;

/// Whether content of this type stays on its own server when the documents move.
pub(super) fn is_media(kind: Option<&str>) -> bool {
    matches!(kind, Some("Image" | "Sound" | "Video"))
}

/// Version 3's name for the `@type` of some content.
pub(super) fn declared_type(node: Node<'_>) -> Option<&'static str> {
    Types::of(node).among(CONTENT_TYPES)
}

pub(super) fn type_of_format(format: &str, role: Role) -> Option<&'static str> {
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

pub(super) fn type_of_file(address: &str) -> Option<&'static str> {
    let extension = file_name(address)?.rsplit('.').next()?.to_ascii_lowercase();
    Some(match &*extension {
        "jpg" | "jpeg" | "png" | "gif" | "tif" | "tiff" | "jp2" | "webp" | "svg" => "Image",
        "mp3" | "wav" | "oga" | "flac" | "m4a" => "Sound",
        "mp4" | "webm" | "mpg" | "mpeg" | "mov" | "ogv" => "Video",
        "glb" | "gltf" => "Model",
        "html" | "htm" | "pdf" | "txt" | "epub" | "vtt" => "Text",
        "xml" | "json" | "jsonld" | "rdf" | "ttl" | "csv" | "zip" => "Dataset",
        _ => return None,
    })
}

/// The last segment of the path, if it has an extension.
fn file_name(address: &str) -> Option<&str> {
    let path = address.split('?').next()?.splitn(4, '/').nth(3)?;
    path.rsplit('/').next().filter(|name| name.contains('.'))
}

/// What to call a link that has no label.
pub(super) fn name_of<'a>(id: &'a OldId<'_>, role: Role) -> &'a str {
    let address = id.split_fragment().0;
    file_name(address).filter(|_| role == Role::Rendering && type_of_file(address).is_some()).unwrap_or(&id.text)
}
