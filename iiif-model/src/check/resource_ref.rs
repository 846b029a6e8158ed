use crate::resource::{Annotation, AnnotationCollection, AnnotationPage, Canvas, Collection, Content, Manifest, Range};
use crate::schema::{Extensions, Kind};
use crate::value::{Context, Id};
use crate::visit::Visit;

macro_rules! resource_ref {
    ($($name:ident),*) => {
        /// A resource that holds others: one that can be a document, or content.
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum ResourceRef<'a> {
            $($name(&'a $name),)*
            Content(&'a Content),
        }

        impl<'a> ResourceRef<'a> {
            pub(super) fn id(self) -> &'a Id {
                match self { $(Self::$name(it) => &it.id,)* Self::Content(it) => &it.id }
            }

            pub(super) fn kind(self) -> Kind {
                match self { $(Self::$name(_) => Kind::$name,)* Self::Content(_) => Kind::Content }
            }

            pub(super) fn context_and_extensions(self) -> (Option<&'a Context>, &'a Extensions) {
                match self {
                    $(Self::$name(it) => (it.context.as_ref(), &it.extensions),)*
                    Self::Content(it) => (None, &it.extensions),
                }
            }

            pub(super) fn accept(self, visitor: &mut impl Visit<'a>) {
                match self { $(Self::$name(it) => visitor.visit(it),)* Self::Content(it) => visitor.visit(it) }
            }
        }
    };
}

resource_ref!(Collection, Manifest, Canvas, Range, AnnotationPage, Annotation, AnnotationCollection);

impl<'a> ResourceRef<'a> {
    /// What its `partOf` most likely names.
    pub(super) fn likely_whole(self) -> Option<Kind> {
        match self {
            Self::Manifest(_) | Self::Collection(_) => Some(Kind::Collection),
            Self::Canvas(_) | Self::Range(_) => Some(Kind::Manifest),
            Self::AnnotationPage(_) => Some(Kind::AnnotationCollection),
            _ => None,
        }
    }

    /// The Canvas that its thumbnails most likely show.
    pub(super) fn cover(self) -> Option<&'a Canvas> {
        match self {
            Self::Canvas(canvas) => Some(canvas),
            Self::Manifest(manifest) => manifest.items.first(),
            _ => None,
        }
    }
}
