use crate::resource::{AnnotationPage, Canvas, Common, Content, Navigation, Range, SpecificResource};
use crate::schema::{Properties, Sparse, object, tagged};
use crate::service::Service;
use crate::value::id::split_fragment;
use crate::value::{Context, Id, LanguageMap, List, ViewingDirection};

object! {
    /// One object, such as a book or a film: its description and its Canvases
    /// ([section 5.2](https://iiif.io/api/presentation/3.0/#52-manifest)).
    ///
    /// Without `items`, it is a reference to a Manifest.
    ///
    /// ```
    /// # extern crate iiif_model as iiif_builder;
    /// use iiif_builder::{Manifest, Rule, TopLevel};
    ///
    /// let json = r#"{"@context":"http://iiif.io/api/presentation/3/context.json",
    ///     "id":"https://example.org/atlas","type":"Manifest","label":{"en":["Atlas"]},"items":[]}"#;
    /// let manifest: Manifest = serde_json::from_str(json)?;
    /// assert_eq!(manifest.label.display(&["en"]), ["Atlas"]);
    /// assert!(manifest.check().iter().any(|finding| finding.rule() == Rule::NoCanvas));
    /// # Ok::<(), serde_json::Error>(())
    /// ```
    pub struct Manifest: Class("Manifest") {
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
        /// Full descriptions of services that several resources refer to.
        pub services: List<Service> = "services" as Service,
        /// The date and place to navigate by, and Canvases to show beside or before it.
        pub navigation: Sparse<Navigation> = "*",
        /// The order in which to lay out the Canvases.
        pub viewing_direction: Option<ViewingDirection> = "viewingDirection",
        /// Where a viewer should open it.
        pub start: Option<Start> = "start" as Start,
        /// The Canvases, in order.
        pub items: List<Canvas> = "items" as Item,
        /// The top Ranges, such as a table of contents.
        pub structures: List<Range> = "structures" as Structure,
        /// Pages of commentary and other Annotations about it.
        pub annotations: List<AnnotationPage> = "annotations" as Commentary,
    }
}

impl Manifest {
    /// A document with no Canvas yet.
    ///
    /// The label is written exactly as it is. A builder also keeps it from being taken for HTML.
    pub fn new(id: impl Into<Id>, label: impl Into<LanguageMap>) -> Self {
        Self {
            context: Some(Context::presentation()),
            label: label.into(),
            items: List::empty(),
            ..Self::reference(id)
        }
    }

    /// A reference with only an `id` and a `type`.
    pub fn reference(id: impl Into<Id>) -> Self {
        Self { id: id.into(), ..Self::BLANK }
    }

    /// A reference to list in a Collection, with this Manifest's label and thumbnail.
    #[must_use]
    pub fn to_reference(&self) -> Self {
        Self { label: self.label.clone(), thumbnail: self.thumbnail.clone(), ..Self::reference(&self.id) }
    }

    /// The Canvas with this id. A fragment on the id is ignored.
    pub fn canvas(&self, id: &str) -> Option<&Canvas> {
        let (id, _) = split_fragment(id);
        self.items.iter().find(|canvas| canvas.id.without_fragment() == id)
    }
}

tagged! {
    /// Where a Manifest or a Range opens ([section 3.3.2](https://iiif.io/api/presentation/3.0/#start)).
    pub enum Start: "a Canvas or a SpecificResource" {
        /// A point or part of a Canvas.
        Specific(Box<SpecificResource>) from SpecificResource = ["SpecificResource"],
        /// A reference to a Canvas.
        Canvas(Box<Canvas>) from Canvas = ["Canvas"],
    }
}

impl Start {
    /// The id of the Canvas, with any fragment.
    pub fn canvas_id(&self) -> Option<&Id> {
        match self {
            Self::Specific(part) => part.source.as_ref()?.id(),
            Self::Canvas(canvas) => Some(&canvas.id),
        }
    }
}
