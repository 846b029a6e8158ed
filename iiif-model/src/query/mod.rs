//! Everyday questions about a document, and changes to it that keep it valid.

mod contents;
mod error;
mod media;
mod openings;
mod rebase;
mod removal;
mod remove;
mod reorder;
pub(crate) mod svg;
mod target;

pub use contents::Section;
pub use error::EditError;
pub use media::Media;
pub use target::Target;

use crate::resource::{Annotation, AnnotationPage, Canvas, Range};
use crate::value::Id;
use crate::visit::{self, Cursor, Node, Role, Visit};

/// The ids of the Canvases, Ranges, pages and Annotations that `node` describes, and does not just refer to.
fn described(node: &impl Node) -> Vec<&str> {
    let mut ids = Described(Vec::new());
    ids.visit(node);
    ids.0
}

struct Described<'a>(Vec<&'a str>);

impl<'a> Described<'a> {
    fn note(&mut self, id: &'a Id, is_described: bool) {
        self.0.extend(id.text().filter(|_| is_described));
    }
}

impl<'a> Visit<'a> for Described<'a> {
    fn visit_canvas(&mut self, canvas: &'a Canvas, at: &Cursor<'_>) {
        let is_held = matches!(at.role(), Role::Top | Role::Item | Role::Placeholder | Role::Accompanying);
        self.note(&canvas.id, is_held || !canvas.items.is_absent());
        visit::visit_canvas(self, canvas, at);
    }

    fn visit_range(&mut self, range: &'a Range, at: &Cursor<'_>) {
        self.note(&range.id, !range.items.is_absent());
        visit::visit_range(self, range, at);
    }

    fn visit_annotation_page(&mut self, page: &'a AnnotationPage, at: &Cursor<'_>) {
        self.note(&page.id, !page.items.is_absent());
        visit::visit_annotation_page(self, page, at);
    }

    fn visit_annotation(&mut self, annotation: &'a Annotation, at: &Cursor<'_>) {
        self.note(&annotation.id, !annotation.target.is_absent());
        visit::visit_annotation(self, annotation, at);
    }
}
