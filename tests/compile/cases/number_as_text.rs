fn main() {
    let _ = iiif_builder::manifest! {
        #![allow(warnings)]
        id: "https://example.org/book",
        label: "Book",
        metadata: [{ label: "Year", value: 1887 }, { label: "Pages", value: { en: 12 } }],
        items: [{ key: 1, width: 600, height: 800 }],
    };
}
