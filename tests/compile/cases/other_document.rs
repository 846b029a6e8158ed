use iiif_builder::prelude::*;

fn main() {
    let _ = manifest! { id: "https://example.org/all", type: "Collection", label: "All", items: [] };
    let _ = try_collection! { id: "https://example.org/notes", type: "AnnotationPage", items: [] };
    let _ = annotation_page! { id: "https://example.org/notes", items: [{ motivation: "tagging", body: { value: "gull" } }] };
    let _ = collection! { id: "https://example.org/all", label: "All", items: [{ id: "https://example.org/collection/1", label: "One" }] };
}
