// Denied so that the warning is recorded.
#![deny(warnings)]

fn main() {
    let _ = iiif_builder::try_manifest! {
        #![allow(missing-thumbnail)]
        id: "https://example.org/book",
        label: "Volume {n}",
        items: [{ width: 600, height: 800 }],
    };
    let _ = iiif_builder::manifest! {
        id: "https://example.org/book/{n}",
        label: "Book",
        items: [{ width: 600, height: 800 }],
    };
}
