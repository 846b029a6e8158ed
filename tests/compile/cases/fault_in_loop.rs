fn main() {
    let pages = ["i", "ii"];
    let _ = iiif_builder::try_manifest! {
        #![allow(warnings)]
        id: "https://example.org/book",
        label: "Book",
        items: [for page in pages => { lable: "Page", label: page, width: 0, height: 800 }],
    };
}
