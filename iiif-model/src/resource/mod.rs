//! The objects of the Presentation API and the Web Annotation model.

mod agent;
mod annotation;
mod annotation_collection;
mod annotation_page;
mod any;
mod canvas;
mod collection;
mod common;
mod content;
mod document;
pub mod geo;
mod manifest;
mod provenance;
mod range;
pub mod selector;
mod specific_resource;

pub use agent::Agent;
pub use annotation::{Annotation, Stylesheet};
pub use annotation_collection::AnnotationCollection;
pub use annotation_page::{AnnotationPage, Paging};
pub use any::{Choice, Resource};
pub use canvas::Canvas;
pub use collection::{Collection, CollectionItem};
pub use common::{Common, LabelledValue, Navigation};
pub use content::{Content, ContentDetails, TextualBody};
pub use document::Document;
pub use manifest::{Manifest, Start};
pub use provenance::{Party, Provenance};
pub use range::{Range, RangeItem};
pub use specific_resource::SpecificResource;
