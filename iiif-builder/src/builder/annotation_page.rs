use super::declare::{builder, converts_into};
use super::document::standalone_build;
use super::setters::common_setters;
use crate::CanvasRef;
use iiif_model::authoring::{self, PendingId, Referent};
use iiif_model::visit::{self, Cursor, VisitMut};
use iiif_model::{self as model, Annotation, Id, Link, List, Number, Resource};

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
    state {
        subject: Option<CanvasRef>,
    }
    finish with aim_at_subject;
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

    /// Names the Canvas that its Annotations are about, for a page that is published by itself.
    ///
    /// An Annotation without a target then targets that Canvas, and [`on`](crate::AnnotationBuilder::on)
    /// and [`select`](crate::AnnotationBuilder::select) pick a part of it.
    pub fn about(mut self, canvas: impl Into<CanvasRef>) -> Self {
        self.state.subject = Some(canvas.into());
        self
    }

    fn aim_at_subject(&mut self) {
        let Some(subject) = &self.state.subject else { return };
        for annotation in &mut self.draft.0.items {
            if annotation.target.is_absent() {
                annotation.target.push(subject.clone().into());
            }
            Aim(subject).visit_mut(annotation);
        }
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

/// Puts a Canvas in the place of "the resource that holds it".
struct Aim<'a>(&'a CanvasRef);

impl VisitMut for Aim<'_> {
    fn visit_resource_mut(&mut self, resource: &mut Resource, at: &Cursor<'_>) {
        // `Resource::id` would not give an id that is still pending.
        let pending = match resource {
            Resource::Id(id) => authoring::as_pending(id),
            Resource::Canvas(canvas) => authoring::as_pending(&canvas.id),
            _ => None,
        };
        let Some(PendingId::Link { to: Referent::Subject, fragment }) = pending else {
            return visit::visit_resource_mut(self, resource, at);
        };
        let part = self.0.clone().fragment(fragment);
        match resource {
            Resource::Canvas(canvas) => canvas.id = part.into_canvas().id,
            _ => *resource = part.into(),
        }
    }

    /// The pages of a body are about that body.
    fn visit_annotation_page_mut(&mut self, _: &mut model::AnnotationPage, _: &Cursor<'_>) {}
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
