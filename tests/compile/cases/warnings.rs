// Denied so that the warnings are recorded.
#![deny(warnings)]

fn main() {
    let _ = iiif_builder::manifest! {
        id: "https://example.org/book",
        label: "Book",
        items: [{
            thumbnail: [{ id: "https://example.org/small.jpg", type: "Image" }],
            body: { id: "https://example.org/1.jpg", format: "image/jpg", width: 600, height: 800 },
        }],
    };
}
