//! Walks over everything in a document, to read it or to change it.
//!
//! Implement [`Visit`] or [`VisitMut`], and override the methods for the nodes that you want. Each
//! gets the node and a [`Cursor`], which gives its pointer and its [`Role`]. To go on into the
//! node, call this module's function of the same name. Leave that call out to skip what is inside.
//!
//! ```
//! # extern crate iiif_model as iiif_builder;
//! use iiif_builder::visit::{self, Cursor, Role, Visit};
//! use iiif_builder::{Content, Manifest};
//!
//! struct Thumbnails(Vec<String>);
//!
//! impl<'doc> Visit<'doc> for Thumbnails {
//!     fn visit_content(&mut self, content: &'doc Content, at: &Cursor<'_>) {
//!         if at.role() == Role::Thumbnail {
//!             self.0.push(at.pointer());
//!         }
//!         visit::visit_content(self, content, at);
//!     }
//! }
//!
//! let mut manifest = Manifest::new("https://example.org/map", "Map");
//! manifest.thumbnail.push(Content::new("https://example.org/small.jpg", "Image"));
//!
//! let mut found = Thumbnails(Vec::new());
//! found.visit(&manifest);
//! assert_eq!(found.0, ["/thumbnail/0"]);
//! ```
//!
//! Properties are visited in the order in which they are written. Absent ones are skipped, and so
//! are an object's `extensions`. So that the stack cannot overflow, the walk ends 400 levels down,
//! which is deeper than any document that can be read or built.

/// Implements `Accept` from two expressions: the one for reading, and the one for changing.
macro_rules! accept {
    ($([$($parameter:ident)?] $name:ty: |$node:pat_param, $visitor:pat_param, $at:pat_param| $read:expr, $change:expr;)*) => {$(
        impl<$($parameter: Accept)?> Accept for $name {
            #[inline]
            fn accept<'doc, V: Visit<'doc> + ?Sized>(&'doc self, $visitor: &mut V, $at: &Cursor<'_>) {
                let $node = self;
                $read
            }

            #[inline]
            fn accept_mut<V: VisitMut + ?Sized>(&mut self, $visitor: &mut V, $at: &Cursor<'_>) {
                let $node = self;
                $change
            }
        }
    )*};
}

mod containers;
mod nodes;
mod shared;

pub use crate::schema::{Cursor, Role};
pub use nodes::*;

use crate::schema::{Walker, WalkerMut};

/// What a visit can start from: a document, or any part of one. The trait is sealed.
pub trait Node: sealed::Accept {}

impl<T: sealed::Accept> Node for T {}

mod sealed {
    use crate::visit::{Cursor, Visit, VisitMut};

    /// Calls the visitor's method for this type, or goes on to the nodes inside.
    pub trait Accept {
        fn accept<'doc, V: Visit<'doc> + ?Sized>(&'doc self, visitor: &mut V, at: &Cursor<'_>);
        fn accept_mut<V: VisitMut + ?Sized>(&mut self, visitor: &mut V, at: &Cursor<'_>);
    }
}

impl<'doc, V: Visit<'doc> + ?Sized, T: sealed::Accept> Walker<'doc, T> for V {
    #[inline]
    fn walk(&mut self, field: &'doc T, at: &Cursor<'_>) {
        field.accept(self, at);
    }
}

impl<V: VisitMut + ?Sized, T: sealed::Accept> WalkerMut<T> for V {
    #[inline]
    fn walk_mut(&mut self, field: &mut T, at: &Cursor<'_>) {
        field.accept_mut(self, at);
    }
}
