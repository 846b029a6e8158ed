fn main() {
    let id = "https://example.org/front";
    let _ = iiif_builder::try_manifest! {
        #![allow(warnings)]
        id: "https://example.org/book",
        label: "Book",
        items: [{ id: id, key: "front", width: 600, height: 800 }],
        structures: [{ label: "Covers", items: ["front", "back", 1, 0] }],
    };
}
