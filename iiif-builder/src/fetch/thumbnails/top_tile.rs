//! The tile that holds a whole image, where an `info.json` does not list it or spells it otherwise.

use crate::fetch::Fetcher;
use crate::fetch::links::Description;
use iiif_model::authoring::LARGEST_THUMBNAIL;
use iiif_model::service::ImageService;
use iiif_model::visit::{self, Cursor, Role, VisitMut};
use iiif_model::{Content, ContentType, Document, List, SpecificResource};
use std::collections::HashMap;
use url::Url;

/// By the base URI of their service.
pub(super) type Tiles = HashMap<String, Content>;

pub(super) fn find(fetcher: &Fetcher, infos: &[ImageService]) -> Tiles {
    let names = |info: &ImageService| {
        let description = Description::of(info);
        let canonical = description.top_tile().filter(|_| info.sizes.is_empty())?;
        Some((description.with_region_in_pixels(&canonical)?, canonical))
    };
    let pyramids: Vec<_> = infos.iter().filter_map(|info| Some((info, names(info)?))).collect();
    let mut tiles = try_each(fetcher, pyramids.iter().map(|(info, (_, canonical))| (*info, canonical)));
    let missing = pyramids.iter().filter(|(info, _)| !tiles.contains_key(info.base()));
    let in_pixels = try_each(fetcher, missing.map(|(info, (in_pixels, _))| (*info, in_pixels)));
    // A tile that is listed and is where it should be needs no help.
    for (info, _) in pyramids.iter().filter(|(info, _)| info.whole_image_tiles().next().is_some()) {
        tiles.remove(info.base());
    }
    tiles.extend(in_pixels);
    tiles
}

fn try_each<'a>(fetcher: &Fetcher, candidates: impl Iterator<Item = (&'a ImageService, &'a Url)>) -> Tiles {
    let (infos, urls): (Vec<_>, Vec<_>) = candidates.map(|(info, url)| (info, url.to_string())).unzip();
    let headers = fetcher.get_image_headers(fetcher.queue_for_links(), &urls);
    let tiles = infos.into_iter().zip(urls).zip(headers).filter_map(|((info, url), header)| {
        let header = header.ok().filter(|header| header.size().area() <= LARGEST_THUMBNAIL)?;
        let mut tile = Content::new(url, ContentType::Image);
        tile.format = Some(header.format().clone());
        (tile.width, tile.height) = (Some(header.size().width.into()), Some(header.size().height.into()));
        Some((info.base().to_owned(), tile))
    });
    tiles.collect()
}

/// Makes each tile the thumbnail of its painted image while `derive` runs, which copies it to the Canvas.
pub(super) fn lend(tiles: &Tiles, document: &mut Document, derive: impl FnOnce(&mut Document)) {
    let mut lent = HashMap::new();
    WholeImages(|image: &mut Content, at: &Cursor<'_>| {
        let is_whole =
            |service: &&ImageService| service.request_in(image.id.as_str()).is_none_or(|id| id.is_whole_image());
        let tile = image.image_services().filter(is_whole).find_map(|service| tiles.get(service.base()));
        if let Some(tile) = tile.filter(|_| image.thumbnail.is_empty()) {
            lent.insert(at.pointer(), std::mem::replace(&mut image.thumbnail, List::from([tile.clone()])));
        }
    })
    .visit_mut(document);
    derive(document);
    WholeImages(|image: &mut Content, at: &Cursor<'_>| {
        // An option of a Choice is meant to have a thumbnail, and keeps it.
        if let Some(own) = lent.remove(&at.pointer()).filter(|_| at.property() != "items") {
            image.thumbnail = own;
        }
    })
    .visit_mut(document);
}

/// Calls its function for each painted image of which no part is selected.
struct WholeImages<F>(F);

impl<F: FnMut(&mut Content, &Cursor<'_>)> VisitMut for WholeImages<F> {
    fn visit_specific_resource_mut(&mut self, part: &mut SpecificResource, at: &Cursor<'_>) {
        if part.selector.is_empty() {
            visit::visit_specific_resource_mut(self, part, at);
        }
    }

    fn visit_content_mut(&mut self, content: &mut Content, at: &Cursor<'_>) {
        if at.role() == Role::Painted {
            (self.0)(content, at);
        }
    }
}
