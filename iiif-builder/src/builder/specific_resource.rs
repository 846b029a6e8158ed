use super::declare::{builder, converts_into, setters};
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

    setters! {
        /// Adds a way to pick the part: a [selector](crate::selector), a [`Region`](crate::Region) or
        /// a [`TimeSpan`](crate::TimeSpan).
        selector(selector: Selector) => selector.push,
        /// Adds a class of the Annotation's stylesheet to apply.
        style_class(class: String) => style_class.push,
        /// Adds a part that it plays in its Annotation.
        purpose(purpose: Motivation) => purpose.push,
        /// Adds which version of the source is meant.
        state(state: SourceState) => state.push,
        /// Adds a resource within which the source was seen.
        scope(scope: Resource) => scope.push,
        /// Adds the software with which the source was seen.
        rendered_via(software: Link<Party>) => rendered_via.push,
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
