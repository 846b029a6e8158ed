use iiif_builder::prelude::*;

fn main() {
    let _ = ManifestBuilder::new("https://example.org/book");
    let _ = CollectionBuilder::new("https://example.org/books");
    let _ = CanvasBuilder::new(600);
    let _ = ContentBuilder::new("https://example.org/1.jpg");
    let _ = ThumbnailBuilder::file("https://example.org/small.jpg", "image/jpeg");
}
