fn main() {
    let _ = iiif_builder::manifest! {
        id: "https://example.org/book",
        lable: "Book"
        rights: "https://creativecommons.org/licenses/by/4.0/",
        items: [{ width: 600px, height: -800, items: [] }],
    };
}
