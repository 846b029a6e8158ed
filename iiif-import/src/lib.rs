//! Turn METS, MODS, ALTO, hOCR and PAGE into IIIF Manifests and Annotations.

mod error;
mod findings;
mod format;
pub mod mets;
pub mod ocr;
mod xml;

pub use error::ImportError;
pub use format::Format;
pub use xml::MAX_BYTES;
