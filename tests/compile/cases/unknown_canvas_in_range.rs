fn main() {
    let _ = iiif_builder::manifest! {
        #![allow(warnings)]
        id: "https://example.org/book",
        label: "Book",
        items: [{ key: "front", width: 600, height: 800 }],
        structures: [{ label: "Covers", items: ["frnot", 2] }],
    };
}
