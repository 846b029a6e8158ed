fn main() {
    let _ = iiif_builder::manifest! {
        id: "https://example.org/book",
        label: "Book",
        items: [{ body: { id: "https://example.org/1.png", format: "image/png", width: 0, height: 800 } }],
    };
}
