//! Documents that grow in one direction. Each is built, checked, written and dropped.

use super::{ID, Page, by_hand, to_json, with_builder};
use iiif_builder::prelude::*;

pub type Work = fn(&[Page]) -> usize;

pub const BASELINE: (&str, Work) = ("Canvases, hand-written structs", |pages| to_json(&by_hand::build(pages)).len());

pub const SHAPES: [(&str, Work); 6] = [
    ("Canvases", |pages| written(with_builder(pages), 1)),
    ("Canvases, each with a warning", large_files),
    ("Ranges", |pages| ranges(pages, |index| CanvasRef::position(index + 1), 0)),
    ("Ranges, each with a warning", |pages| ranges(pages, |index| format!("{ID}/absent/{index}").into(), pages.len())),
    ("Collection items", |pages| members(pages, true)),
    ("Collection items, each with a warning", |pages| members(pages, false)),
];

fn written<T: TopLevel>(built: Built<T>, warnings: usize) -> usize {
    assert_eq!(built.warnings().len(), warnings);
    built.to_json().expect("it can be written").len()
}

fn large_files(pages: &[Page]) -> usize {
    let file = |page: &Page| ContentBuilder::image(&page.service).format("image/jpeg").size(page.width, page.height);
    let built = ManifestBuilder::new(ID, "Atlas").canvases(pages.iter().map(file)).build();
    written(built.expect("it is valid"), pages.len() + 1)
}

fn ranges(pages: &[Page], canvas: impl Fn(usize) -> CanvasRef, warnings: usize) -> usize {
    let sections = pages.iter().enumerate().map(|(index, page)| RangeBuilder::new(&page.name).canvas(canvas(index)));
    let built = ManifestBuilder::new(ID, "Atlas")
        .canvases(pages.iter().map(|page| CanvasBuilder::new(page.width, page.height)))
        .range(RangeBuilder::new("Contents").ranges(sections))
        .build();
    written(built.expect("it is valid"), warnings + 1)
}

fn members(pages: &[Page], has_thumbnails: bool) -> usize {
    let member = |page: &Page| {
        let thumbnail =
            has_thumbnails.then(|| ThumbnailBuilder::file(format!("{}.jpg", page.service), "image/jpeg", 250, 333));
        ManifestBuilder::new(&page.service, &page.name).when_some(thumbnail, ManifestBuilder::thumbnail)
    };
    let built = CollectionBuilder::new(ID, "Atlases").members(pages.iter().map(member)).build();
    written(built.expect("it is valid"), if has_thumbnails { 1 } else { pages.len() + 1 })
}
