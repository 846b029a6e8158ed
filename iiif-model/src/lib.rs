//! Typed, lossless [IIIF Presentation 3](https://iiif.io/api/presentation/3.0/) documents, and
//! the rules that check them.
//!
//! To make documents, depend on `iiif-builder`, which re-exports this crate.
//!
//! - Every type implements `Serialize` and `Deserialize`. Reading and writing gives the same
//!   JSON value, with unknown keys and odd values kept.
//! - [`Reader`] takes what people really publish, and returns the document with every
//!   [`Finding`], each with its line and column.
//! - [`TopLevel::check`] runs the same [`Rule`]s on a document in memory.
//!
//! ```
//! use iiif_model::{Document, Reader, Rule};
//!
//! let reading = Reader::new().read(r#"{
//!     "@context": "http://iiif.io/api/presentation/3/context.json",
//!     "id": "https://example.org/atlases", "type": "Collection",
//!     "label": "Atlases", "items": []
//! }"#)?;
//!
//! let finding = reading.findings().iter().find(|finding| finding.is_repaired()).unwrap();
//! assert_eq!((finding.rule(), finding.pointer()), (Rule::ExpectedLanguageMap, "/label"));
//!
//! let Document::Collection(atlases) = reading.document() else { panic!() };
//! assert_eq!(atlases.label.get("none"), ["Atlases"]);
//! # Ok::<(), iiif_model::ReadError>(())
//! ```
//!
//! | Group | Items |
//! |---|---|
//! | documents | [`Manifest`], [`Collection`], [`Canvas`], [`Range`], [`AnnotationPage`], [`Annotation`], [`AnnotationCollection`], and [`Document`] for any of them |
//! | their parts | [`Content`], [`TextualBody`], [`Choice`], [`SpecificResource`], [`Resource`], [`Agent`], [`LabelledValue`], [`service`], [`selector`], [`geo`] |
//! | values | [`Id`], [`LanguageMap`], [`LanguageTag`], [`MediaType`], [`Rights`], [`DateTime`], [`Size`], [`Region`], [`TimeSpan`], [`Behavior`], [`Motivation`] |
//! | reading and checking | [`Reader`], [`Reading`], [`Finding`], [`Rule`], [`Policy`], [`PageChecker`] |
//! | changing | [`Fixer`], [`Fix`], [`Upgrade`], [`visit`] |
//! | asking | [`Media`], [`Section`], [`Target`], [`image`] |
//! | what fields are held in; you rarely name these | [`List`], [`OneOrMany`], [`Link`], [`Sparse`], [`Common`], [`Navigation`], [`Extensions`], [`Foreign`] |

// The layers, in order. Each imports only from those above it, but `resource` and `service` are one family.
mod json;

mod finding;

mod schema;

mod value;

mod resource;
pub mod service;

pub mod visit;

pub mod image;

mod query;

mod check;

mod repair;

mod upgrade;

mod read;

mod fix;

mod entry;

#[doc(hidden)]
pub mod authoring;

pub use check::*;
pub use finding::*;
pub use fix::*;
pub use query::*;
pub use read::*;
pub use resource::*;
pub use schema::{Extensions, Sparse};
#[doc(inline)]
pub use service::Service;
pub use upgrade::*;
pub use value::*;
