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
//! # Start here
//!
//! Most programs need only these twenty items. `use iiif_builder::prelude::*` brings in all but the two that read.
//!
//! | To | Use |
//! |---|---|
//! | build a document | [`ManifestBuilder`], [`CanvasBuilder`], [`ContentBuilder`], [`CollectionBuilder`] |
//! | add contents and comments | [`RangeBuilder`], [`AnnotationBuilder`], [`CanvasRef`], [`Region`] |
//! | use an image server | [`ImageService`](service::ImageService), [`AutoThumbnails`], [`ThumbnailBuilder`] |
//! | state the licence | [`Rights`] |
//! | write the result, or see why there is none | [`Built`], [`BuildError`], [`Rule`] |
//! | read, check and edit a published document | [`Reader`], [`Finding`], [`Manifest`], [`Canvas`], [`Collection`] |
//!
//! # Everything else
//!
//! | To | Start from |
//! |---|---|
//! | check a document at compile time | `manifest!`, `try_manifest!`, `include_manifest!`, `collection!`, `annotation_page!` |
//! | describe more | [`AgentBuilder`], [`ChoiceBuilder`], [`SpecificResourceBuilder`], [`TextualBodyBuilder`], `Html`, [`selector`], [`service`], [`geo`] |
//! | publish OCR text or search results | [`text`], [`AnnotationPageBuilder`], [`AnnotationCollectionBuilder`], [`SearchResponseBuilder`] |
//! | find the images, contents or openings of a Manifest | [`Canvas::images`], [`Manifest::table_of_contents`], [`Manifest::openings`], [`ThumbnailChooser`] |
//! | edit one | [`Manifest::remove_canvas`], [`Manifest::move_canvas`], [`Manifest::rebase`], [`visit`] |
//! | choose rules, fix faults or upgrade version 2 | [`Policy`], [`Fixer`], [`Upgrade`] |
//! | ask an image server for a region or a size | [`image`] |
//! | publish a huge Collection | [`split`] |
//! | link into a viewer | [`ContentState`] |
//!
//! Every item of [`iiif_model`] is also an item of this crate, such as `iiif_builder::LanguageMap`, and so are
//! the [`Url`] and [`Value`] that the API takes. This page lists the model's frequent items, and its own page groups them all.
//!
//! # Features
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
//! | `discovery` | no | the `discovery` module: a stream of changes, for harvesters |

mod builder;
mod built;
mod canvas_ref;
mod content_state;
#[cfg(feature = "discovery")]
pub mod discovery;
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
pub mod split;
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
#[doc(no_inline)]
pub use iiif_model::*;
#[doc(inline)]
pub use iiif_model::{
    Canvas, Collection, Document, Finding, Fixer, Manifest, Policy, Reader, Region, Rights, Rule, TopLevel, Upgrade,
    geo, image, selector, service, visit,
};
#[cfg(feature = "macros")]
#[doc(hidden)]
pub use macros::runtime as __private;
#[doc(no_inline)]
pub use serde_json::Value;
pub use thumbnail::{AutoThumbnails, Depicted, Illustrated, ThumbnailBuilder, ThumbnailChooser};
#[doc(no_inline)]
pub use url::Url;
