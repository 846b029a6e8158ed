fn main() {
    let _ = iiif_builder::manifest! {
        #![allow(warnings)]
        id: "https://example.org/book",
        label: "Book",
        items: [for _ in 0..3 => { width: 600, height: 800 }],
    };
}
