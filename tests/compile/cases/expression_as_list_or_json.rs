fn main() {
    let (canvas, span) = (iiif_builder::CanvasBuilder::new(600, 800), 1..2);
    let _ = iiif_builder::try_manifest! {
        #![allow(warnings)]
        id: "https://example.org/book",
        label: "Book",
        "ex:span": span,
        items: canvas,
    };
}
