fn main() {
    let title = "Book";
    let _ = iiif_builder::manifest! {
        id: "https://example.org/book",
        label: title.to_uppercase(),
        items: [{ width: 600, height: 800, items: [] }],
    };
}
