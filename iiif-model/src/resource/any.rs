use crate::resource::geo::{Feature, FeatureCollection};
use crate::resource::{
    Annotation, AnnotationCollection, AnnotationPage, Canvas, Collection, Common, Content, Document, Manifest, Party,
    Range, SpecificResource, Stylesheet, TextualBody,
};
use crate::schema::{Properties, Sparse, object, tagged};
use crate::service::Service;
use crate::value::{Id, LanguageMap, Link, List};

tagged! {
    /// Any resource, for the places that take any: `body`, `target`, `source` and `partOf`.
    pub enum Resource: "a URI or an object with a `type`" {
        Id: "A bare URI.";
        /// Text written in place.
        Text(Box<TextualBody>) from TextualBody = ["TextualBody"],
        /// One of several resources.
        Choice(Box<Choice>) from Choice = ["Choice"],
        /// A part of a resource.
        Specific(Box<SpecificResource>) from SpecificResource = ["SpecificResource"],
        /// A Canvas, or a reference to one.
        Canvas(Box<Canvas>) from Canvas = ["Canvas"],
        /// A reference to a Range.
        Range(Box<Range>) from Range = ["Range"],
        /// A reference to a Manifest.
        Manifest(Box<Manifest>) from Manifest = ["Manifest"],
        /// A reference to a Collection.
        Collection(Box<Collection>) from Collection = ["Collection"],
        /// A reference to an Annotation.
        Annotation(Box<Annotation>) from Annotation = ["Annotation"],
        /// A reference to an Annotation Page.
        AnnotationPage(Box<AnnotationPage>) from AnnotationPage = ["AnnotationPage"],
        /// A reference to an Annotation Collection.
        AnnotationCollection(Box<AnnotationCollection>) from AnnotationCollection = ["AnnotationCollection"],
        /// A place on a map.
        Feature(Box<Feature>) from Feature = ["Feature"],
        /// Several places on a map.
        FeatureCollection(Box<FeatureCollection>) from FeatureCollection = ["FeatureCollection"],
        /// A file on the web, or an object of any other type.
        Content(Box<Content>) from Content = [],
    }
}

/// Runs `$then` on the object inside any variant but `Id`.
macro_rules! on_object {
    ($resource:expr, $id:ident => $bare:expr, $object:ident => $then:expr) => {
        match $resource {
            Resource::Id($id) => $bare,
            Resource::Text($object) => $then,
            Resource::Choice($object) => $then,
            Resource::Specific($object) => $then,
            Resource::Canvas($object) => $then,
            Resource::Range($object) => $then,
            Resource::Manifest($object) => $then,
            Resource::Collection($object) => $then,
            Resource::Annotation($object) => $then,
            Resource::AnnotationPage($object) => $then,
            Resource::AnnotationCollection($object) => $then,
            Resource::Feature($object) => $then,
            Resource::FeatureCollection($object) => $then,
            Resource::Content($object) => $then,
        }
    };
}

impl Resource {
    /// Its own id, if it has one.
    #[inline]
    pub fn id(&self) -> Option<&Id> {
        Some(on_object!(self, id => id, object => &object.id)).filter(|id| !id.is_missing())
    }

    pub(crate) fn extensions(&self) -> Option<&crate::schema::Extensions> {
        on_object!(self, _id => None, object => Some(&object.extensions))
    }

    /// The shared properties of a resource that can be targeted.
    pub(crate) fn common(&self) -> Option<&Common> {
        match self {
            Self::Canvas(canvas) => Some(&canvas.common),
            Self::Range(range) => Some(&range.common),
            Self::Annotation(annotation) => Some(&annotation.common),
            Self::Content(content) => Some(&content.common),
            _ => None,
        }
    }

    /// The file, if this is one.
    #[inline]
    pub fn as_content(&self) -> Option<&Content> {
        match self {
            Self::Content(content) => Some(content),
            _ => None,
        }
    }
}

macro_rules! resource_from_uri {
    ($($uri:ty),*) => {$(
        impl From<$uri> for Resource {
            #[inline]
            fn from(uri: $uri) -> Self {
                Self::Id(uri.into())
            }
        }
    )*};
}

resource_from_uri!(&str, &String, String, Id, &Id, url::Url, &url::Url);

macro_rules! resource_from_borrowed {
    ($($name:ident::$reference:ident),*) => {
        $(
            /// A reference with its id and label, for `partOf` or a target.
            impl From<&$name> for Resource {
                fn from(whole: &$name) -> Self {
                    let mut reference = $name::$reference(&whole.id);
                    reference.label = whole.label.clone();
                    reference.into()
                }
            }
        )*

        /// A reference with its id and label, for `partOf` or a target.
        impl From<&Document> for Resource {
            fn from(document: &Document) -> Self {
                match document {
                    $(Document::$name(whole) => whole.into(),)*
                }
            }
        }
    };
}

resource_from_borrowed!(
    Annotation::reference,
    AnnotationCollection::new,
    AnnotationPage::new,
    Canvas::new,
    Collection::reference,
    Manifest::reference,
    Range::new
);

object! {
    /// Resources of which a viewer shows one, the first unless the reader picks another
    /// ([Web Annotation, 3.2.7](https://www.w3.org/TR/annotation-model/#choice-between-bodies)).
    pub struct Choice: Fixed("Choice") {
        /// A URI for it, which it need not have.
        pub id: Id = "id",
        /// Its name, for people.
        pub label: LanguageMap = "label" as Label,
        /// The summary, metadata, rights, links and behavior that any resource may have.
        pub common: Sparse<Common> = "*",
        /// Small images or clips that stand for it. Viewers take the first.
        pub thumbnail: List<Content> = "thumbnail" as Thumbnail,
        /// Services that a client can use with it.
        pub service: List<Service> = "service" as Service,
        /// The options, best first.
        pub items: List<Resource> = "items",
    }
}

impl Choice {
    /// A choice between `options`.
    pub fn new(options: impl IntoIterator<Item = impl Into<Resource>>) -> Self {
        Self { items: options.into_iter().map(Into::into).collect(), ..Self::BLANK }
    }
}

macro_rules! link_from_object {
    ($($object:ty),*) => {$(
        impl From<$object> for Link<$object> {
            fn from(object: $object) -> Self {
                Self::Object(Box::new(object))
            }
        }
    )*};
}
link_from_object!(AnnotationPage, Content, Party, Stylesheet);
