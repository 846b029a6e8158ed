//! Derives thumbnails from what a service says of itself, where the document says too little.

mod lacking;
mod top_tile;

use super::{FetchError, Fetcher};
use crate::AutoThumbnails;
use iiif_model::Document;
use iiif_model::image::without_info;

impl Fetcher {
    /// As [`AutoThumbnails::apply`], but gets the `info.json` of each service of which the document
    /// says too little to derive a thumbnail. Only thumbnails are added; the services stay as they are.
    ///
    /// A level 0 service that lists tiles and no sizes is also asked for the tile that holds the
    /// whole image, which `vips dzsave` writes and does not list.
    ///
    /// `progress` is told how many of how many services have answered. Returns what could not be
    /// fetched. The services are links, so a private one needs [`allow_host`](Self::allow_host).
    pub fn add_thumbnails(
        &self,
        settings: &AutoThumbnails,
        document: &mut Document,
        mut progress: impl FnMut(usize, usize),
    ) -> Vec<FetchError> {
        let urls = lacking::info_urls(settings, document);
        let (mut infos, mut errors) = (Vec::new(), Vec::new());
        let results = self.get_image_services(self.queue_for_links(), &urls, &mut progress);
        for (result, url) in results.into_iter().zip(&urls) {
            match result {
                Ok(mut info) => {
                    // Static tiles often carry the id of the place where they were made.
                    info.id = without_info(url).into();
                    infos.push(info);
                }
                Err(error) => errors.push(error),
            }
        }
        let tiles = top_tile::find(self, &infos);
        top_tile::lend(&tiles, document, |document| settings.clone().with_info(infos).apply(document));
        errors
    }
}
