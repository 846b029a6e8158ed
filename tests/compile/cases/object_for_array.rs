fn main() {
    let _ = iiif_builder::manifest! {
        id: "https://example.org/book",
        label: "Book",
        items: { width: 600, height: 800, items: [] },
    };
}
