fn main() {
    let _ = iiif_builder::try_manifest! {
        id: "https://example.org/book",
        label: "Book",
        items: ..canvases,
    };
}
