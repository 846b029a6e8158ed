fn main() {
    let _ = iiif_builder::manifest! {
        id: "https://example.org/book",
        label: "Book",
        items: [
            { id: "https://example.org/canvas/1", width: 600, height: 800, items: [] },
            { id: "https://example.org/canvas/1", width: 600, height: 800, items: [] },
        ],
    };
}
