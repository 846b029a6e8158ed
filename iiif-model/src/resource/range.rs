use crate::resource::{
    AnnotationCollection, AnnotationPage, Canvas, Common, Content, Navigation, SpecificResource, Start,
};
use crate::schema::{Properties, Sparse, object, tagged};
use crate::service::Service;
use crate::value::{Context, Id, LanguageMap, List, ViewingDirection};

object! {
    /// A section of an object, such as a chapter ([section 5.4](https://iiif.io/api/presentation/3.0/#54-range)).
    ///
    /// Without `items`, it is a reference to a Range.
    pub struct Range: Class("Range") {
        /// The JSON-LD context, which only the top of a document has.
        pub context: Option<Context> = "@context",
        /// The URI that identifies it.
        pub id: Id = "id",
        /// Its name, for people.
        pub label: LanguageMap = "label" as Label,
        /// The summary, metadata, rights, links and behavior that any resource may have.
        pub common: Sparse<Common> = "*",
        /// Small images or clips that stand for it. Viewers take the first.
        pub thumbnail: List<Content> = "thumbnail" as Thumbnail,
        /// Services that a client can use with it.
        pub service: List<Service> = "service" as Service,
        /// The date and place to navigate by, and Canvases to show beside or before it.
        pub navigation: Sparse<Navigation> = "*",
        /// The order in which to lay out the Canvases.
        pub viewing_direction: Option<ViewingDirection> = "viewingDirection",
        /// Where a viewer should open it.
        pub start: Option<Start> = "start" as Start,
        /// The collection of the Annotations that transcribe or translate it.
        pub supplementary: Option<Box<AnnotationCollection>> = "supplementary" as Supplementary,
        /// Its Canvases, parts of Canvases and smaller Ranges, in order.
        pub items: List<RangeItem> = "items" as RangeItem,
        /// Pages of commentary and other Annotations about it.
        pub annotations: List<AnnotationPage> = "annotations" as Commentary,
    }
}

impl Range {
    /// A Range with only an `id` and a `type`, which is also a reference to one.
    pub fn new(id: impl Into<Id>) -> Self {
        Self { id: id.into(), ..Self::BLANK }
    }

    /// A reference to this Range.
    #[must_use]
    pub fn to_reference(&self) -> Self {
        Self::new(&self.id)
    }
}

tagged! {
    /// A member of a [`Range`].
    pub enum RangeItem: "a Range, a Canvas or a SpecificResource" {
        /// A smaller Range.
        Range(Box<Range>) from Range = ["Range"],
        /// A part of a Canvas, picked by a selector.
        Specific(Box<SpecificResource>) from SpecificResource = ["SpecificResource"],
        /// A reference to a Canvas, or by a fragment to a part of one.
        Canvas(Box<Canvas>) from Canvas = ["Canvas"],
    }
}

impl RangeItem {
    /// The id of the Canvas, with any fragment, unless this is a Range.
    pub fn canvas_id(&self) -> Option<&Id> {
        match self {
            Self::Range(_) => None,
            Self::Specific(part) => part.source.as_ref()?.id(),
            Self::Canvas(canvas) => Some(&canvas.id),
        }
    }
}
