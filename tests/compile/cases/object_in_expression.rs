fn main() {
    let is_blank = true;
    let _ = iiif_builder::try_manifest! {
        #![allow(warnings)]
        id: "https://example.org/book",
        label: "Book",
        items: [is_blank.then(|| { width: 600, height: 800 })],
    };
}
