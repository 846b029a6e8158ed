//! Builds valid [IIIF Presentation 3](https://iiif.io/api/presentation/3.0/) documents whose
//! thumbnails load fast in real viewers.
//!
//! ```
//! use iiif_builder::prelude::*;
//!
//! let image = ContentBuilder::image("https://example.org/map.png").format("image/png").size(1200, 1800);
//! let built = ManifestBuilder::new("https://example.org/map.json", ("en", "Harbour map")).canvas(image).build()?;
//!
//! assert_eq!(built.warnings()[0].rule(), Rule::MissingThumbnail);
//! built.write_json(std::io::stdout())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Start from |
//! |---|---|
//! | build a document | [`ManifestBuilder`], [`CanvasBuilder`], [`CollectionBuilder`] |
//! | declare, derive or choose thumbnails | [`ThumbnailBuilder`], [`AutoThumbnails`], [`ThumbnailChooser`] |
//! | check a document at compile time | `manifest!`, `try_manifest!`, `include_manifest!`, `collection!`, `annotation_page!` |
//! | read and check a published document | [`Reader`], [`Rule`] |
//! | find the images, contents or openings of a Manifest | [`Canvas::images`], [`Manifest::table_of_contents`], [`Manifest::openings`] |
//! | edit one | [`Manifest::remove_canvas`], [`Manifest::move_canvas`], [`Manifest::rebase`] |
//! | publish OCR text or search results | [`PagedAnnotations`], [`SearchResponseBuilder`] |
//! | link into a viewer | [`ContentState`] |
//!
//! This crate re-exports all of `iiif-model`, and the [`Url`] and [`Value`] that its API takes.
//!
//! | Feature | Default | Gives |
//! |---|---|---|
//! | `macros` | yes | the macros |
//! | `html` | yes | `Html`, which cleans markup |
//! | `image-header` | no | `ImageHeader`: the format and size of a local image |
//! | `http` | no | the `http` module: a document as a response |
//! | `axum` | no | the same, as what an axum handler returns |
//! | `fetch` | no | the `fetch` module: documents and services from URLs, and checking links |
//! | `v2` | no | the `v2` module: writing Presentation 2 |

mod builder;
mod built;
mod canvas_ref;
mod content_state;
mod error;
#[cfg(feature = "fetch")]
pub mod fetch;
#[cfg(feature = "image-header")]
mod header;
#[cfg(feature = "html")]
mod html;
#[cfg(feature = "http")]
pub mod http;
#[cfg(feature = "macros")]
mod macros;
pub mod prelude;
pub mod text;
mod thumbnail;
#[cfg(feature = "v2")]
pub mod v2;

pub use builder::{
    AgentBuilder, AnnotationBuilder, AnnotationCollectionBuilder, AnnotationPageBuilder, CanvasBuilder, ChoiceBuilder,
    CollectionBuilder, ContentBuilder, IntoBody, ManifestBuilder, PagedAnnotations, RangeBuilder,
    SearchResponseBuilder, SpecificResourceBuilder, TextualBodyBuilder,
};
pub use built::Built;
pub use canvas_ref::CanvasRef;
pub use content_state::ContentState;
pub use error::BuildError;
#[cfg(feature = "image-header")]
pub use header::{HeaderError, ImageHeader};
#[cfg(feature = "html")]
pub use html::Html;
pub use iiif_model::*;
#[cfg(feature = "macros")]
#[doc(hidden)]
pub use macros::runtime as __private;
#[doc(no_inline)]
pub use serde_json::Value;
pub use thumbnail::{AutoThumbnails, Depicted, Illustrated, ThumbnailBuilder, ThumbnailChooser};
#[doc(no_inline)]
pub use url::Url;
