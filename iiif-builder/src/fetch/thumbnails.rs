//! Derives thumbnails from what a service says of itself, where the document says too little.

use super::links::{base_of, info_url};
use super::{FetchError, Fetcher};
use crate::AutoThumbnails;
use iiif_model::service::ImageService;
use iiif_model::visit::{self, Cursor, Role, Visit, VisitMut};
use iiif_model::{Canvas, Choice, Content, Document, OneOrMany, Resource};
use std::collections::{BTreeSet, HashMap};

impl Fetcher {
    /// As [`AutoThumbnails::apply`], but gets the `info.json` of each service of which the document
    /// says too little to derive a thumbnail. Only thumbnails are added; the services stay as they are.
    ///
    /// `progress` is told how many of how many services have answered. Returns what could not be
    /// fetched. The services are links, so a private one needs [`allow_host`](Self::allow_host).
    pub fn add_thumbnails(
        &self,
        settings: &AutoThumbnails,
        document: &mut Document,
        mut progress: impl FnMut(usize, usize),
    ) -> Vec<FetchError> {
        let mut trial = document.clone();
        settings.apply(&mut trial);
        let mut lacking = Lacking::default();
        lacking.visit(&trial);
        let urls: Vec<_> = lacking.urls.into_iter().collect();

        let (mut described, mut errors) = (HashMap::new(), Vec::new());
        for (result, url) in self.get_image_services(self.new_queue(), &urls, &mut progress).into_iter().zip(urls) {
            match result {
                Ok(info) => drop(described.insert(url, info)),
                Err(error) => errors.push(error),
            }
        }

        let mut originals = HashMap::new();
        EachService(|service: &mut ImageService, at: &Cursor<'_>| {
            if let Some(info) = described.get(&info_url(service.id.as_str())) {
                let merged = merge(service, info);
                originals.insert(at.pointer(), std::mem::replace(service, merged));
            }
        })
        .visit_mut(document);
        settings.apply(document);
        EachService(|service: &mut ImageService, at: &Cursor<'_>| {
            if let Some(original) = originals.remove(&at.pointer()) {
                *service = original;
            }
        })
        .visit_mut(document);
        errors
    }
}

/// The id stays the document's, since static tiles often carry that of the place where they were made.
fn merge(declared: &ImageService, info: &ImageService) -> ImageService {
    let mut merged = info.clone();
    merged.id = base_of(declared.id.as_str()).into();
    if !declared.details.service.is_empty() {
        merged.details.service = OneOrMany::many(declared.details.service.iter().cloned());
    }
    merged
}

/// Finds the services inside each Canvas, and each option of a Choice, that got no thumbnail.
#[derive(Default)]
struct Lacking {
    is_inside: bool,
    urls: BTreeSet<String>,
}

impl Lacking {
    fn inside(&mut self, lacks_thumbnail: bool, visit: impl FnOnce(&mut Self)) {
        let outer = self.is_inside;
        self.is_inside |= lacks_thumbnail;
        visit(self);
        self.is_inside = outer;
    }
}

impl<'doc> Visit<'doc> for Lacking {
    fn visit_canvas(&mut self, canvas: &'doc Canvas, at: &Cursor<'_>) {
        let is_given_one = matches!(at.role(), Role::Top | Role::Item);
        self.inside(is_given_one && canvas.thumbnail.is_empty(), |this| visit::visit_canvas(this, canvas, at));
    }

    fn visit_choice(&mut self, choice: &'doc Choice, at: &Cursor<'_>) {
        let lacks_one = |option: &Resource| match option {
            Resource::Content(content) => content.thumbnail.is_empty(),
            Resource::Specific(part) => part.thumbnail.is_empty(),
            _ => false,
        };
        self.inside(choice.items.iter().any(lacks_one), |this| visit::visit_choice(this, choice, at));
    }

    fn visit_content(&mut self, content: &'doc Content, at: &Cursor<'_>) {
        if self.is_inside && at.role() == Role::Painted {
            let services = content.image_services().filter(|service| !service.id.is_missing());
            self.urls.extend(services.map(|service| info_url(service.id.as_str())));
        }
    }
}

/// Calls its function for the services of painted images.
struct EachService<F>(F);

impl<F: FnMut(&mut ImageService, &Cursor<'_>)> VisitMut for EachService<F> {
    fn visit_content_mut(&mut self, content: &mut Content, at: &Cursor<'_>) {
        if at.role() == Role::Painted {
            visit::visit_content_mut(self, content, at);
        }
    }

    fn visit_image_service_mut(&mut self, service: &mut ImageService, at: &Cursor<'_>) {
        (self.0)(service, at);
    }
}
