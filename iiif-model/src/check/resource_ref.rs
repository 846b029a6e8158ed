use crate::resource::{Annotation, AnnotationCollection, AnnotationPage, Canvas, Collection, Manifest, Range};
use crate::schema::{Extensions, Kind};
use crate::value::{Context, Id};
use crate::visit::Visit;

macro_rules! resource_ref {
    ($($name:ident),*) => {
        /// A resource of one of the types that can be a document.
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum ResourceRef<'a> {
            $($name(&'a $name),)*
        }

        impl<'a> ResourceRef<'a> {
            pub(super) fn id(self) -> &'a Id {
                match self { $(Self::$name(it) => &it.id,)* }
            }

            pub(super) fn kind(self) -> Kind {
                match self { $(Self::$name(_) => Kind::$name,)* }
            }

            pub(super) fn context_and_extensions(self) -> (Option<&'a Context>, &'a Extensions) {
                match self { $(Self::$name(it) => (it.context.as_ref(), &it.extensions),)* }
            }

            pub(super) fn accept(self, visitor: &mut impl Visit<'a>) {
                match self { $(Self::$name(it) => visitor.visit(it),)* }
            }
        }
    };
}

resource_ref!(Collection, Manifest, Canvas, Range, AnnotationPage, Annotation, AnnotationCollection);
