fn main() {
    let year = "1804";
    let _ = iiif_builder::manifest! {
        #![allow(warnings)]
        id: "https://example.org/book",
        label: "Book",
        metadata: [("Place", "Kiel"), ("Year", year)],
        items: [{ width: 600, height: 800 }],
    };
}
