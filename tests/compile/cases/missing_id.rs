fn main() {
    let _ = iiif_builder::manifest! {
        label: "Book",
        items: [{ width: 600, height: 800, items: [] }],
    };
}
