fn main() {
    let pixels = vec![0_u8; 600];
    let _ = iiif_builder::try_manifest! {
        #![allow(warnings)]
        id: "https://example.org/book",
        label: "Book",
        items: [{ width: pixels.len(), height: 800 }],
    };
}
