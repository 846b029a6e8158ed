use crate::resource::{AnnotationPage, Common, Content, Manifest, Navigation};
use crate::schema::{Properties, Sparse, object, tagged};
use crate::service::Service;
use crate::value::{Context, Id, LanguageMap, List, ViewingDirection};

object! {
    /// A list of Manifests and further Collections ([section 5.1](https://iiif.io/api/presentation/3.0/#51-collection)).
    ///
    /// Without `items`, it is a reference to a Collection.
    pub struct Collection: Class("Collection") {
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
        /// The members, in order.
        pub items: List<CollectionItem> = "items" as Member,
        /// Pages of commentary and other Annotations about it.
        pub annotations: List<AnnotationPage> = "annotations" as Commentary,
    }
}

impl Collection {
    /// A document with no members yet.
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

    /// A reference to list in another Collection, with this one's label and thumbnail.
    #[must_use]
    pub fn to_reference(&self) -> Self {
        Self { label: self.label.clone(), thumbnail: self.thumbnail.clone(), ..Self::reference(&self.id) }
    }
}

tagged! {
    /// A member of a [`Collection`].
    pub enum CollectionItem: "a Manifest or a Collection" {
        /// A Collection, embedded or referenced.
        Collection(Collection) from Collection = ["Collection"],
        /// A reference to a Manifest.
        Manifest(Manifest) from Manifest = ["Manifest"],
    }
}

impl CollectionItem {
    /// The member's id.
    pub fn id(&self) -> &Id {
        match self {
            Self::Collection(collection) => &collection.id,
            Self::Manifest(manifest) => &manifest.id,
        }
    }

    /// The member's label.
    pub fn label(&self) -> &LanguageMap {
        match self {
            Self::Collection(collection) => &collection.label,
            Self::Manifest(manifest) => &manifest.label,
        }
    }

    /// The member's thumbnails.
    pub fn thumbnail(&self) -> &[Content] {
        match self {
            Self::Collection(collection) => &collection.thumbnail,
            Self::Manifest(manifest) => &manifest.thumbnail,
        }
    }
}

/// A reference with the Manifest's label, thumbnail, `navDate` and `navPlace`.
impl From<&Manifest> for CollectionItem {
    fn from(manifest: &Manifest) -> Self {
        Manifest { navigation: date_and_place(&manifest.navigation), ..manifest.to_reference() }.into()
    }
}

/// A reference with the Collection's label, thumbnail, `navDate` and `navPlace`.
impl From<&Collection> for CollectionItem {
    fn from(collection: &Collection) -> Self {
        Collection { navigation: date_and_place(&collection.navigation), ..collection.to_reference() }.into()
    }
}

/// With these, a viewer draws a Collection's calendar or map without fetching its members.
fn date_and_place(whole: &Navigation) -> Sparse<Navigation> {
    let mut kept = Sparse::<Navigation>::new();
    if whole.date.is_some() || whole.place.is_some() {
        (kept.date, kept.place) = (whole.date.clone(), whole.place.clone());
    }
    kept
}
