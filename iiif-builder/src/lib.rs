//! Builds IIIF Presentation 3 documents.

pub use iiif_model::*;
