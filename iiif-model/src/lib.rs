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

mod check;
#[doc(hidden)]
pub mod draft;
mod finding;
mod html;
pub mod image;
mod policy;
mod read;
mod resource;
mod rule;
pub mod service;
mod value;
mod wire;

pub use finding::{Finding, Location, Severity};
pub use policy::Policy;
pub use read::{ReadError, Reader, Reading};
pub use resource::*;
pub use rule::Rule;
#[doc(inline)]
pub use service::Service;
pub use value::*;
