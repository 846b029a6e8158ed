fn main() {
    let (id, width) = ("https://example.org/book", 600);
    let _ = iiif_builder::try_manifest! {
        id: id,
        label: "Book",
        items: [{ width: width, height: 0, items: [] }],
    };
}
