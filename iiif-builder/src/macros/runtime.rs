//! What the macros expand to. It is no part of the public API.

pub use super::convert::*;
pub use super::text::*;
pub use iiif_macros::{checked, included, literal};
pub use iiif_model::authoring::template::places::*;

use crate::{BuildError, Built};
use iiif_model::authoring::template::Root;
use iiif_model::{Policy, Reader};
use std::sync::OnceLock;

/// Each type that a place in a document can have, under its bare name.
pub mod types {
    pub use iiif_model::geo::*;
    pub use iiif_model::selector::*;
    pub use iiif_model::service::*;
    pub use iiif_model::*;
}

/// What the literals of one call make. It is read at the first evaluation, and copied at each.
#[derive(Debug, Default)]
pub struct Once<T>(OnceLock<T>);

impl<T: Root> Once<T> {
    /// Not read yet.
    pub const fn new() -> Self {
        Self(OnceLock::new())
    }

    /// The document that generated code goes on to fill.
    #[inline]
    pub fn draft(&self, template: &str) -> T {
        self.0.get_or_init(|| read_draft(template)).clone()
    }

    /// The document of a template that has no expressions.
    #[must_use]
    pub fn document(&self, template: &str) -> T {
        let complete = || {
            let mut document: T = read_draft(template);
            document.complete_draft(false);
            document
        };
        self.0.get_or_init(complete).clone()
    }

    /// The document in a file.
    #[must_use]
    pub fn file(&self, bytes: &[u8]) -> T {
        let read = || Reader::new().read(bytes).ok().and_then(|reading| T::from_document(reading.into_document()));
        self.0.get_or_init(|| read().expect("the same reader found this document at compile time")).clone()
    }
}

fn read_draft<T: Root>(template: &str) -> T {
    T::draft(template).expect("the same reader read this template at compile time").0
}

/// Completes and checks a draft that has been filled.
pub fn build<T: Root>(mut draft: T, has_values: bool, policy: Policy) -> Result<Built<T>, BuildError> {
    draft.complete_draft(has_values);
    Built::check(draft, policy)
}
