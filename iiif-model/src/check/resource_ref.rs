use crate::resource::{Annotation, AnnotationCollection, AnnotationPage, Canvas, Collection, Manifest, Range};
use crate::schema::Kind;
use crate::value::Id;

/// A resource of one of the types that can be a document.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ResourceRef<'a> {
    Collection(&'a Collection),
    Manifest(&'a Manifest),
    Canvas(&'a Canvas),
    Range(&'a Range),
    AnnotationPage(&'a AnnotationPage),
    Annotation(&'a Annotation),
    AnnotationCollection(&'a AnnotationCollection),
}

impl<'a> ResourceRef<'a> {
    #[inline]
    pub(super) fn id(self) -> &'a Id {
        match self {
            Self::Collection(resource) => &resource.id,
            Self::Manifest(resource) => &resource.id,
            Self::Canvas(resource) => &resource.id,
            Self::Range(resource) => &resource.id,
            Self::AnnotationPage(resource) => &resource.id,
            Self::Annotation(resource) => &resource.id,
            Self::AnnotationCollection(resource) => &resource.id,
        }
    }

    pub(super) fn kind(self) -> Kind {
        match self {
            Self::Collection(_) => Kind::Collection,
            Self::Manifest(_) => Kind::Manifest,
            Self::Canvas(_) => Kind::Canvas,
            Self::Range(_) => Kind::Range,
            Self::AnnotationPage(_) => Kind::AnnotationPage,
            Self::Annotation(_) => Kind::Annotation,
            Self::AnnotationCollection(_) => Kind::AnnotationCollection,
        }
    }

    pub(super) fn type_name(self) -> &'static str {
        self.kind().name()
    }
}
