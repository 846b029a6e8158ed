//! Selectors for pictures and recordings.

use super::Selector;
use crate::finding::ParseError;
use crate::schema::{Properties, object};
use crate::value::{Fragment, Id, Number, OneOrMany};

object! {
    /// Picks what a URI fragment would.
    pub struct FragmentSelector: Fixed("FragmentSelector") {
        /// A URI for it, which it need not have.
        pub id: Id = "id",
        /// The specification that the fragment follows.
        pub conforms_to: Option<Id> = "conformsTo" as Specification,
        /// The fragment, without its `#`.
        pub value: Option<String> = "value",
        /// What narrows the result further.
        pub refined_by: OneOrMany<Selector> = "refinedBy",
    }
}

impl FragmentSelector {
    /// What `conformsTo` names for `xywh=` and `t=`.
    pub const MEDIA_FRAGMENTS: &'static str = "http://www.w3.org/TR/media-frags/";

    /// A selector for this fragment, written without its `#`.
    pub fn new(fragment: impl Into<String>) -> Self {
        Self { value: Some(fragment.into()), ..Self::BLANK }
    }

    /// A selector for a region or time that also says that it follows Media Fragments.
    pub fn media(fragment: impl Into<Fragment>) -> Self {
        Self { conforms_to: Some(Id::from_static(Self::MEDIA_FRAGMENTS)), ..Self::new(fragment.into().to_string()) }
    }

    /// Reads the value as a media fragment.
    ///
    /// # Errors
    ///
    /// If it names no well-formed region or time.
    pub fn fragment(&self) -> Result<Fragment, ParseError> {
        self.value.as_deref().unwrap_or_default().parse()
    }
}

object! {
    /// Picks a point in space, in time or in both.
    pub struct PointSelector: Fixed("PointSelector") {
        /// A URI for it, which it need not have.
        pub id: Id = "id",
        /// From the left edge.
        pub x: Option<Number> = "x",
        /// From the top edge.
        pub y: Option<Number> = "y",
        /// Seconds from the start.
        pub t: Option<Number> = "t",
        /// What narrows the result further.
        pub refined_by: OneOrMany<Selector> = "refinedBy",
    }
}

impl PointSelector {
    /// A point in space.
    pub fn at(x: u32, y: u32) -> Self {
        Self { x: Some(x.into()), y: Some(y.into()), ..Self::BLANK }
    }

    /// A moment, in seconds.
    pub fn at_time(seconds: impl Into<Number>) -> Self {
        Self::BLANK.with_time(seconds)
    }

    /// The same point, at a moment.
    #[must_use]
    pub fn with_time(self, seconds: impl Into<Number>) -> Self {
        Self { t: Some(seconds.into()), ..self }
    }
}

object! {
    /// Picks what lies inside a shape.
    pub struct SvgSelector: Fixed("SvgSelector") {
        /// A URI for it, which it need not have.
        pub id: Id = "id",
        /// An SVG document with the shape.
        pub value: Option<String> = "value",
        /// What narrows the result further.
        pub refined_by: OneOrMany<Selector> = "refinedBy",
    }
}

impl SvgSelector {
    /// A selector for the shape in this SVG document.
    pub fn new(svg: impl Into<String>) -> Self {
        Self { value: Some(svg.into()), ..Self::BLANK }
    }
}

object! {
    /// Picks what an image service would return for these parameters.
    pub struct ImageApiSelector: Fixed("ImageApiSelector") {
        /// A URI for it, which it need not have.
        pub id: Id = "id",
        /// The region parameter, such as `10,10,200,300`.
        pub region: Option<String> = "region",
        /// The size parameter, such as `500,`.
        pub size: Option<String> = "size",
        /// The rotation parameter, such as `90`.
        pub rotation: Option<String> = "rotation",
        /// The quality parameter, such as `gray`.
        pub quality: Option<String> = "quality",
        /// The format parameter, such as `png`.
        pub format: Option<String> = "format",
        /// What narrows the result further.
        pub refined_by: OneOrMany<Selector> = "refinedBy",
    }
}

impl ImageApiSelector {
    /// The whole image, unchanged.
    pub fn new() -> Self {
        Self::BLANK
    }

    /// The same, turned clockwise.
    #[must_use]
    pub fn with_rotation(self, degrees: impl Into<f64>) -> Self {
        Self { rotation: Some(degrees.into().to_string()), ..self }
    }

    /// The same, in another quality.
    #[must_use]
    pub fn with_quality(self, quality: impl Into<String>) -> Self {
        Self { quality: Some(quality.into()), ..self }
    }

    /// The same, in another format.
    #[must_use]
    pub fn with_format(self, format: impl Into<String>) -> Self {
        Self { format: Some(format.into()), ..self }
    }
}

impl Default for ImageApiSelector {
    fn default() -> Self {
        Self::new()
    }
}

object! {
    /// Picks the sound of a video.
    pub struct AudioContentSelector: Fixed("AudioContentSelector") {
        /// A URI for it, which it need not have.
        pub id: Id = "id",
        /// What narrows the result further.
        pub refined_by: OneOrMany<Selector> = "refinedBy",
    }
}

impl AudioContentSelector {
    /// The sound.
    pub fn new() -> Self {
        Self::BLANK
    }
}

impl Default for AudioContentSelector {
    fn default() -> Self {
        Self::new()
    }
}

object! {
    /// Picks the pictures of a video.
    pub struct VisualContentSelector: Fixed("VisualContentSelector") {
        /// A URI for it, which it need not have.
        pub id: Id = "id",
        /// What narrows the result further.
        pub refined_by: OneOrMany<Selector> = "refinedBy",
    }
}

impl VisualContentSelector {
    /// The pictures.
    pub fn new() -> Self {
        Self::BLANK
    }
}

impl Default for VisualContentSelector {
    fn default() -> Self {
        Self::new()
    }
}
