use super::declare::{builder, converts_into};
use super::nesting::bounded_resource;
use super::setters::{common_setters, provenance_setters};
use iiif_model::authoring::{self, PendingId};
use iiif_model::selector::{Selector, State as SourceState};
use iiif_model::{self as model, Id, Link, MediaType, Motivation, Party, RangeItem, Resource};

builder! {
    /// Describes a part, state or styling of another resource.
    ///
    /// For a part of a Canvas, [`CanvasRef::select`](crate::CanvasRef::select) starts one.
    ///
    /// ```
    /// use iiif_builder::prelude::*;
    /// use iiif_builder::selector::ImageApiSelector;
    ///
    /// let info = ImageService::v3("https://example.org/image/map", Level::Two).with_size(3000, 4000);
    /// let turned = SpecificResourceBuilder::new(ContentBuilder::from_service(&info))
    ///     .selector(ImageApiSelector::new().with_rotation(90));
    /// let built = ManifestBuilder::new("https://example.org/map", "Map").canvas(turned).build()?;
    /// assert_eq!(built.items[0].size(), Some((4000, 3000).into()));
    /// # Ok::<(), BuildError>(())
    /// ```
    pub struct SpecificResourceBuilder builds SpecificResource from model::SpecificResource::new(Id::MISSING);
    plain {
        /// Gives the part a URI of its own. In `start` and in a Range, one is generated otherwise.
        id: Id => id,
        /// Sets the media type of the part.
        format: MediaType => format,
    }
}

impl SpecificResourceBuilder {
    /// The whole of `source`, until a selector narrows it. A string is the source's URI.
    pub fn new(source: impl Into<Resource>) -> Self {
        model::SpecificResource::new(bounded_resource(source.into())).into()
    }

    /// Adds a way to pick the part: a [selector](crate::selector), a [`Region`](crate::Region) or
    /// a [`TimeSpan`](crate::TimeSpan).
    pub fn selector(mut self, selector: impl Into<Selector>) -> Self {
        self.draft.0.selector.push(selector.into());
        self
    }

    /// Adds a class of the Annotation's stylesheet to apply.
    pub fn style_class(mut self, class: impl Into<String>) -> Self {
        self.draft.0.style_class.push(class.into());
        self
    }

    /// Adds a part that it plays in its Annotation.
    pub fn purpose(mut self, purpose: impl Into<Motivation>) -> Self {
        self.draft.0.purpose.push(purpose.into());
        self
    }

    /// Adds which version of the source is meant.
    pub fn state(mut self, state: impl Into<SourceState>) -> Self {
        self.draft.0.state.push(state.into());
        self
    }

    /// Adds a resource within which the source was seen.
    pub fn scope(mut self, scope: impl Into<Resource>) -> Self {
        self.draft.0.scope.push(scope.into());
        self
    }

    /// Adds the software with which the source was seen.
    pub fn rendered_via(mut self, software: impl Into<Link<Party>>) -> Self {
        self.draft.0.rendered_via.push(software.into());
        self
    }

    common_setters!();
    provenance_setters!();
}

converts_into!(SpecificResourceBuilder => SpecificResource, Resource, Start);

impl From<SpecificResourceBuilder> for RangeItem {
    fn from(builder: SpecificResourceBuilder) -> Self {
        let mut part = builder.into_draft();
        if part.id.is_missing() {
            part.id = authoring::pending(PendingId::Generated);
        }
        part.into()
    }
}
