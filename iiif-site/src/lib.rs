//! Publish a folder of scans as a static IIIF site, with tiles and thumbnails.

#[doc(hidden)]
pub mod files;
pub mod serve;
