//! From Presentation 2 to the JSON text of Presentation 3, with a map back to the source.
//!
//! Each resource takes the properties that it knows out of its [`Fields`](source::Fields), and
//! whatever is left goes through `leftovers`, so that no key can be lost by being forgotten.
//! Faults that version 3 documents have too, such as loose HTML, are left to the safe fixes.

mod annotation;
mod canvas;
mod class;
mod collection;
mod content;
mod content_type;
mod describe;
mod document;
mod ids;
mod leftovers;
mod links;
mod manifest;
mod media;
mod naming;
mod navigation;
mod options;
mod output;
mod range;
mod range_tree;
mod selector;
mod service;
mod source;
mod text;
mod upgrader;
#[doc(hidden)]
pub mod v2_terms;

pub(crate) use class::is_version_2;
pub use options::Upgrade;
