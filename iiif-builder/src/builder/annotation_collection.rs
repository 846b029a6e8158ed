use super::declare::{builder, converts_into};
use super::document::standalone_build;
use super::setters::{common_setters, provenance_setters};
use crate::{BuildError, PagedAnnotations};
use iiif_model::{self as model, AnnotationPage, Id, Link, Number};

builder! {
    /// Describes pages of Annotations that belong together, such as one transcription.
    ///
    /// ```
    /// use iiif_builder::prelude::*;
    ///
    /// let built = AnnotationCollectionBuilder::new("https://example.org/ocr.json")
    ///     .label(("en", "Transcription"))
    ///     .total(120)
    ///     .first("https://example.org/ocr/1.json")
    ///     .last("https://example.org/ocr/4.json")
    ///     .build()?;
    /// assert_eq!(built.total, Some(120.into()));
    /// # Ok::<(), BuildError>(())
    /// ```
    pub struct AnnotationCollectionBuilder builds AnnotationCollection from model::AnnotationCollection::new(Id::MISSING);
    plain {
        /// Sets the number of Annotations in all its pages.
        total: Number => total,
        /// Sets the first page: its URI, or the page.
        first: Link<AnnotationPage> => first,
        /// Sets the last page: its URI, or the page.
        last: Link<AnnotationPage> => last,
    }
}

impl AnnotationCollectionBuilder {
    /// Starts a collection that will be published at `id`. By itself, this is a reference to one.
    pub fn new(id: impl Into<Id>) -> Self {
        model::AnnotationCollection::new(id).into()
    }

    /// Builds the collection together with its pages, each as a document of its own.
    ///
    /// It writes `total`, `first` and `last`, and on each page `partOf`, `startIndex`, `prev` and
    /// `next`. A page without an id gets the collection's id and `/page/1`, `/page/2` and so on.
    /// [`PagedAnnotations`] has an example.
    ///
    /// # Errors
    ///
    /// For the first of these documents that breaks a MUST of the specification. The message names it.
    pub fn build_pages(
        self,
        pages: impl IntoIterator<Item = impl Into<AnnotationPage>>,
    ) -> Result<PagedAnnotations, BuildError> {
        PagedAnnotations::build(self.into_draft(), pages.into_iter().map(Into::into).collect())
    }

    common_setters!();
    provenance_setters!();
    standalone_build!(AnnotationCollection);
}

converts_into!(AnnotationCollectionBuilder => AnnotationCollection, Resource);
