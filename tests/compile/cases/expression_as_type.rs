fn main() {
    let kind = "Canvas";
    let _ = iiif_builder::try_manifest! {
        id: "https://example.org/book",
        label: "Book",
        items: [{ type: kind, width: 600, height: 800, items: [] }],
    };
}
