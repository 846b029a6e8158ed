//! The names of a site's files. Other people link to them, so they never change.

/// In the top folder, and in each folder of folders.
pub const COLLECTION: &str = "collection.json";
/// In a book's folder, and in that of an image which is a Manifest of its own.
pub const MANIFEST: &str = "manifest.json";
/// In the top folder.
pub const INDEX: &str = "index.html";

/// In an image's folder, which is its image service.
pub const INFO: &str = "info.json";
/// In an image's folder: the AnnotationPage of its text.
pub const ANNOTATIONS: &str = "annotations.json";
/// In an image's folder: the copy of its ALTO or PAGE file.
pub const OCR_XML: &str = "ocr.xml";
/// In an image's folder: the copy of its hOCR file.
pub const OCR_HTML: &str = "ocr.html";

/// The files that may stand beside folders which are named after the source.
pub const RESERVED: [&str; 3] = [COLLECTION, MANIFEST, INDEX];

/// In each folder: what was written there.
pub const RECORD: &str = ".iiif-site";
/// In the top folder: held by the run that is at work.
pub const LOCK: &str = ".iiif-lock";
/// In the top folder: tiles that wait for the rest of their image.
pub const STAGE: &str = ".iiif-stage";
