use super::declare::{builder, converts_into};
use super::document::standalone_build;
use super::nesting::bounded_range;
use super::setters::{commentary_setters, common_setters, navigation_setters};
use crate::{CanvasRef, SpecificResourceBuilder};
use iiif_model::{self as model, AnnotationCollection, Id, IntoLabel, List, Start, ViewingDirection};

builder! {
    /// Describes a section of an object, such as a chapter. It needs at least one item.
    ///
    /// ```
    /// use iiif_builder::prelude::*;
    ///
    /// let contents = RangeBuilder::new(("en", "Contents"))
    ///     .range(RangeBuilder::new(("en", "Cover")).canvas("cover"))
    ///     .range(RangeBuilder::new(("en", "Charts")).canvases(2..=3));
    /// let built = ManifestBuilder::new("https://example.org/atlas", "Atlas")
    ///     .canvases(["cover", "north", "south"].map(|key| CanvasBuilder::new(600, 800).key(key)))
    ///     .range(contents)
    ///     .build()?;
    /// assert!(built.to_json()?.contains(r#"{"id":"https://example.org/atlas/canvas/south","type":"Canvas"}"#));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub struct RangeBuilder builds Range from model::Range::new(Id::MISSING);
    plain {
        /// Sets its id, in place of a generated one.
        id: Id => id,
        /// Sets the order in which to lay out its Canvases.
        viewing_direction: ViewingDirection => viewing_direction,
        /// Sets where a viewer should open it: a Canvas's key, position or id, a [`CanvasRef`], or a part of one.
        start: Start => start,
    }
}

impl RangeBuilder {
    /// Starts a Range with the name that a table of contents shows.
    pub fn new(label: impl IntoLabel) -> Self {
        Self::unlabelled().label(label)
    }

    /// Starts a Range without a name, such as one that is left out of the navigation.
    pub fn unlabelled() -> Self {
        let mut range = model::Range::new(Id::MISSING);
        range.items = List::empty();
        range.into()
    }

    /// Adds a Canvas or a part of one, by key, position or id.
    pub fn canvas(mut self, canvas: impl Into<CanvasRef>) -> Self {
        self.draft.0.items.push(canvas.into().into());
        self
    }

    /// Adds each [`canvas`](Self::canvas).
    pub fn canvases(self, canvases: impl IntoIterator<Item = impl Into<CanvasRef>>) -> Self {
        canvases.into_iter().fold(self, Self::canvas)
    }

    /// Adds a part of a Canvas that needs a selector. See [`CanvasRef::select`].
    pub fn part(mut self, part: impl Into<SpecificResourceBuilder>) -> Self {
        self.draft.0.items.push(part.into().into());
        self
    }

    /// Adds a smaller Range. Ranges can nest about 125 deep; beyond that, `build` fails.
    pub fn range(mut self, range: impl Into<model::Range>) -> Self {
        self.draft.0.items.push(bounded_range(range.into()).into());
        self
    }

    /// Adds each smaller Range.
    pub fn ranges(self, ranges: impl IntoIterator<Item = impl Into<model::Range>>) -> Self {
        ranges.into_iter().fold(self, Self::range)
    }

    /// Refers to the collection of the Annotations that transcribe or translate it.
    // The type has a name, as in the derived setters, so that a caller can give it.
    pub fn supplementary<V: Into<AnnotationCollection>>(mut self, value: V) -> Self {
        self.draft.0.supplementary = Some(Box::new(value.into()));
        self
    }

    common_setters!();
    navigation_setters!();
    commentary_setters!();
    standalone_build!(Range);
}

converts_into!(RangeBuilder => Range, RangeItem);
