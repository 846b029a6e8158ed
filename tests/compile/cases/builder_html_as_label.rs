use iiif_builder::prelude::*;

fn main() {
    let _ = ManifestBuilder::new("https://example.org/book", Html::new("<b>Book</b>"));
}
