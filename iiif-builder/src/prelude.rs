//! What most programs that build documents need: `use iiif_builder::prelude::*;`

#[cfg(feature = "html")]
#[doc(no_inline)]
pub use crate::Html;
#[doc(no_inline)]
pub use crate::image::Level;
#[doc(no_inline)]
pub use crate::service::ImageService;
#[doc(no_inline)]
pub use crate::{
    AgentBuilder, Annotation, AnnotationBuilder, AnnotationCollection, AnnotationCollectionBuilder, AnnotationPage,
    AnnotationPageBuilder, AutoThumbnails, Behavior, BuildError, Built, Canvas, CanvasBuilder, CanvasRef,
    ChoiceBuilder, Collection, CollectionBuilder, ContentBuilder, ContentState, DateTime, Document, IntoBody, Manifest,
    ManifestBuilder, MediaType, Motivation, RangeBuilder, Region, Rights, Rule, SearchResponseBuilder,
    SpecificResourceBuilder, TextGranularity, TextualBodyBuilder, ThumbnailBuilder, TimeSpan, TopLevel,
    ViewingDirection,
};
#[cfg(feature = "macros")]
#[doc(no_inline)]
pub use crate::{
    annotation_page, collection, include_annotation_page, include_collection, include_manifest, manifest,
    try_annotation_page, try_collection, try_manifest,
};
