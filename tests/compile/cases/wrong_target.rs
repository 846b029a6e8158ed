fn main() {
    let _ = iiif_builder::manifest! {
        id: "https://example.org/book",
        label: "Book",
        items: [{
            id: "https://example.org/canvas/1", width: 600, height: 800,
            items: [{ body: { id: "https://example.org/1.png", format: "image/png" }, target: "https://example.org/canvas/2" }],
        }],
    };
}
