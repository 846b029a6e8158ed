//! The work that is measured: a book in which each Canvas has a label, a painted image with a
//! level 1 service, and a level 0 thumbnail with three sizes.

#![allow(dead_code, reason = "each benchmark uses a part")]

pub mod by_hand;
pub mod catalogue;
pub mod growth;
pub mod texts;
pub mod with_json_macro;

use iiif_builder::prelude::*;

pub const ID: &str = "https://example.org/iiif/atlas/manifest.json";
pub const LENGTHS: [usize; 3] = [100, 10_000, 100_000];

/// What a service knows of a page before it builds anything.
pub struct Page {
    pub name: String,
    pub service: String,
    pub width: u32,
    pub height: u32,
    pub sizes: [(u32, u32); 3],
}

impl Page {
    pub fn thumbnail_size(&self) -> (u32, u32) {
        (250, (self.height * 250 + self.width / 2) / self.width)
    }
}

pub fn pages(count: usize) -> Vec<Page> {
    let page = |number: usize| {
        let (width, height) = (3000 + number as u32 % 50, 4000);
        let sizes = [24, 12, 6].map(|factor| (width / factor, height / factor));
        Page {
            name: format!("p. {number}"),
            service: format!("https://example.org/image/atlas-{number}"),
            width,
            height,
            sizes,
        }
    };
    (1..=count).map(page).collect()
}

pub fn with_builder(pages: &[Page]) -> Built<Manifest> {
    let canvas = |page: &Page| {
        let info =
            ImageService::v3(&page.service, Level::One).with_size(page.width, page.height).with_sizes(page.sizes);
        CanvasBuilder::from_service(&info).label(&page.name).thumbnail(ThumbnailBuilder::level0(&info))
    };
    ManifestBuilder::new(ID, ("en", "Atlas")).canvases(pages.iter().map(canvas)).build().expect("the book is valid")
}

/// The plain book: its services list no sizes, and its thumbnails are derived.
pub fn with_auto_thumbnails(pages: &[Page]) -> Built<Manifest> {
    let canvas = |page: &Page| {
        let info = ImageService::v3(&page.service, Level::One).with_size(page.width, page.height);
        CanvasBuilder::from_service(&info).label(&page.name)
    };
    let builder = ManifestBuilder::new(ID, ("en", "Atlas")).canvases(pages.iter().map(canvas));
    builder.auto_thumbnails().build().expect("the book is valid")
}

pub fn to_json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("the book can be written")
}

pub fn verdict(ratio: f64, target: f64) -> String {
    format!("{ratio:.2}{}", if ratio <= target { "" } else { " (missed)" })
}
