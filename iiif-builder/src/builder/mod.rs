//! One builder for each type of resource.
//!
//! A builder holds the resource itself, with ids and targets still pending, and `build` completes
//! the whole document in one pass. No setter can fail: a fault is left as a note on the resource,
//! for the checker to report at its pointer.

mod agent;
mod annotation;
mod annotation_collection;
mod annotation_page;
mod body;
mod canvas;
mod choice;
mod collection;
mod content;
mod contents;
mod credits;
mod declare;
mod document;
mod manifest;
mod nesting;
mod paged;
mod range;
mod renaming;
mod reuse;
mod search;
mod setters;
mod specific_resource;
mod textual_body;

pub use agent::AgentBuilder;
pub use annotation::AnnotationBuilder;
pub use annotation_collection::AnnotationCollectionBuilder;
pub use annotation_page::AnnotationPageBuilder;
pub use body::IntoBody;
pub use canvas::CanvasBuilder;
pub use choice::ChoiceBuilder;
pub use collection::CollectionBuilder;
#[cfg(feature = "macros")]
pub(crate) use collection::as_member;
pub use content::ContentBuilder;
pub(crate) use content::image_at;
pub use manifest::ManifestBuilder;
pub use paged::PagedAnnotations;
pub use range::RangeBuilder;
pub use search::SearchResponseBuilder;
pub use specific_resource::SpecificResourceBuilder;
pub use textual_body::TextualBodyBuilder;
