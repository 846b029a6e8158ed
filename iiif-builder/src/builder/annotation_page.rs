use super::declare::{builder, converts_into};
use super::setters::{common_setters, standalone_build};
use iiif_model::{self as model, Annotation, Id, Link, List, Number};

builder! {
    /// Lists Annotations, inside a resource or as a document of its own.
    ///
    /// ```
    /// use iiif_builder::prelude::*;
    ///
    /// let notes = "https://example.org/atlas/notes.json";
    /// let manifest = ManifestBuilder::new("https://example.org/atlas", "Atlas")
    ///     .canvas(CanvasBuilder::new(800, 600).annotation_page(AnnotationPageBuilder::external(notes)))
    ///     .build()?;
    /// let page = AnnotationPageBuilder::new()
    ///     .id(notes)
    ///     .annotation(AnnotationBuilder::commenting("Redrawn in 1810").target(&manifest.items[0].id))
    ///     .build()?;
    /// assert_eq!(page.items[0].id, "https://example.org/atlas/notes.json/annotation/0.1");
    /// # Ok::<(), BuildError>(())
    /// ```
    pub struct AnnotationPageBuilder builds AnnotationPage from model::AnnotationPage::new(Id::MISSING);
    plain {
        /// Sets its id, in place of a generated one. A page that is built by itself needs one.
        id: Id => id,
        /// Sets the page before it in its collection.
        prev: Link<model::AnnotationPage> => paging.prev,
        /// Sets the page after it in its collection.
        next: Link<model::AnnotationPage> => paging.next,
        /// Sets the position in the collection of its first Annotation, from 0.
        start_index: Number => paging.start_index,
    }
}

impl AnnotationPageBuilder {
    /// Starts a page with no Annotations.
    pub fn new() -> Self {
        let mut page = model::AnnotationPage::new(Id::MISSING);
        page.items = List::empty();
        page.into()
    }

    /// Refers to a page that is published by itself at `id`.
    pub fn external(id: impl Into<Id>) -> Self {
        model::AnnotationPage::new(id).into()
    }

    /// Adds an Annotation at the end.
    pub fn annotation(mut self, annotation: impl Into<Annotation>) -> Self {
        self.draft.0.items.push(annotation.into());
        self
    }

    /// Adds each Annotation at the end.
    pub fn annotations(mut self, annotations: impl IntoIterator<Item = impl Into<Annotation>>) -> Self {
        self.draft.0.items.extend(annotations.into_iter().map(Into::into));
        self
    }

    common_setters!();
    standalone_build!(AnnotationPage);
}

impl Default for AnnotationPageBuilder {
    fn default() -> Self {
        Self::new()
    }
}

converts_into!(AnnotationPageBuilder => AnnotationPage, Resource);

impl From<AnnotationPageBuilder> for Link<model::AnnotationPage> {
    fn from(builder: AnnotationPageBuilder) -> Self {
        builder.into_draft().into()
    }
}
