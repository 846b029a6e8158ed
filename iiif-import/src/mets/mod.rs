//! From METS and MODS to a Manifest, or from the anchor file of a series to a Collection.
//!
//! ```
//! use iiif_builder::image::base_uri;
//! use iiif_builder::prelude::*;
//! use iiif_import::mets::Importer;
//!
//! let mets = r#"<mets xmlns="http://www.loc.gov/METS/" xmlns:xlink="http://www.w3.org/1999/xlink" LABEL="Harbour atlas">
//!   <fileSec><fileGrp USE="MAX"><file ID="F1"><FLocat xlink:href="file:///scans/chart 1.tif"/></file></fileGrp></fileSec>
//!   <structMap TYPE="PHYSICAL"><div><div ID="P1" ORDERLABEL="1r"><fptr FILEID="F1"/></div></div></structMap>
//! </mets>"#;
//!
//! let imported = Importer::new("https://example.org/atlas")
//!     .image_service(|file| {
//!         Some(ImageService::v3(base_uri("https://example.org/iiif", file.stem()), Level::One).with_size(3000, 4000))
//!     })
//!     .import(mets)?;
//! let built = imported.into_manifest().ok_or("a series")?.behavior(Behavior::Paged).build()?;
//!
//! assert_eq!(built.items[0].id, "https://example.org/atlas/canvas/P1");
//! assert_eq!(built.thumbnail[0].id, "https://example.org/iiif/chart%201/full/250,/0/default.jpg");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod address;
mod attachments;
mod canvases;
mod contents;
mod credits;
mod document;
mod dublin_core;
mod files;
mod importer;
mod links;
mod mods;
mod options;
mod pages;
mod painting;
mod record;
mod source;
mod technical;
mod terms;
mod tree;
mod volumes;
mod work;

pub use address::File;
pub use importer::{Imported, Importer};
