//! Turn METS, MODS, ALTO, hOCR and PAGE into IIIF Manifests and Annotations.

pub mod mets;
