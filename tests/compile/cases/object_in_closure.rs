fn main() {
    let pages = ["i", "ii"];
    let _ = iiif_builder::try_manifest! {
        #![allow(warnings)]
        id: "https://example.org/book",
        label: "Book",
        items: [..pages.iter().map(|p| { label: p })],
    };
}
