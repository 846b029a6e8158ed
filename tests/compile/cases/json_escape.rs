fn main() {
    let _ = iiif_builder::manifest! {
        id: "https://example.org/book",
        label: "Caf\u00e9",
        items: [{ width: 600, height: 800, items: [] }],
    };
}
