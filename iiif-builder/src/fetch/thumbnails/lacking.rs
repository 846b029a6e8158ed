//! Finds the services of which a document says too little.

use crate::AutoThumbnails;
use crate::fetch::links::{base_of_request, info_url};
use iiif_model::image::Request;
use iiif_model::visit::{self, Cursor, Role, Visit};
use iiif_model::{Canvas, Choice, Content, Document, Resource};
use std::collections::BTreeSet;

/// For each Canvas and each option of a Choice that has no thumbnail, and would get none with a size, or
/// only a plain file, which may be large or may not exist.
pub(super) fn info_urls(settings: &AutoThumbnails, document: &Document) -> Vec<String> {
    let mut trial = document.clone();
    settings.apply(&mut trial);
    let before = services_where(document, <[Content]>::is_empty);
    let after = services_where(&trial, |thumbnails| {
        thumbnails.first().is_none_or(|thumbnail| thumbnail.size().is_none() || thumbnail.service.is_empty())
    });
    before.intersection(&after).cloned().collect()
}

fn services_where(document: &Document, is_lacking: fn(&[Content]) -> bool) -> BTreeSet<String> {
    let mut search = Search { is_lacking, is_inside: false, urls: BTreeSet::new() };
    search.visit(document);
    search.urls
}

struct Search {
    is_lacking: fn(&[Content]) -> bool,
    /// Whether a resource around the node lacks its thumbnail.
    is_inside: bool,
    urls: BTreeSet<String>,
}

impl Search {
    fn inside(&mut self, is_lacking: bool, visit: impl FnOnce(&mut Self)) {
        let outer = self.is_inside;
        self.is_inside |= is_lacking;
        visit(self);
        self.is_inside = outer;
    }
}

impl<'doc> Visit<'doc> for Search {
    fn visit_canvas(&mut self, canvas: &'doc Canvas, at: &Cursor<'_>) {
        let is_lacking = matches!(at.role(), Role::Top | Role::Item) && (self.is_lacking)(&canvas.thumbnail);
        self.inside(is_lacking, |this| visit::visit_canvas(this, canvas, at));
    }

    fn visit_choice(&mut self, choice: &'doc Choice, at: &Cursor<'_>) {
        let is_lacking = choice.items.iter().any(|option| match option {
            Resource::Content(content) => (self.is_lacking)(&content.thumbnail),
            Resource::Specific(part) => (self.is_lacking)(&part.thumbnail),
            _ => false,
        });
        self.inside(is_lacking, |this| visit::visit_choice(this, choice, at));
    }

    fn visit_content(&mut self, content: &'doc Content, at: &Cursor<'_>) {
        if self.is_inside && at.role() == Role::Painted {
            let id = content.id.as_str();
            let declared = content.image_services().filter(|service| !service.id.is_missing());
            let is_request = content.image_services().next().is_none() && id.parse::<Request>().is_ok();
            let implied = base_of_request(id).filter(|_| is_request);
            self.urls.extend(declared.map(|service| service.id.as_str()).chain(implied).map(info_url));
        }
    }
}
