fn main() {
    let _ = iiif_builder::manifest! {
        id: "https://example.org/book",
        label: "Book",
        shelfmark: "MS 12",
        "ex:shelfmark": "MS 12",
        items: [{ width: 600, height: 800, items: [] }],
    };
}
