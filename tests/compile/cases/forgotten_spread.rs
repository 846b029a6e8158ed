fn main() {
    let (canvases, pairs) = (vec![iiif_builder::CanvasBuilder::new(600, 800)], vec![("Year", "1887")]);
    let _ = iiif_builder::try_manifest! {
        #![allow(warnings)]
        id: "https://example.org/book",
        label: "Book",
        metadata: [pairs],
        items: [canvases],
    };
}
