use iiif_builder::try_manifest;

fn main() {
    let _ = try_manifest! { items: [for page in pages { label: page }] };
    let _ = try_manifest! { items: [for page of pages => { label: page }] };
    let _ = try_manifest! { items: [for => { label: page }] };
    let _ = try_manifest! { items: [for page in => { label: page }] };
    let _ = try_manifest! { items: [for page in pages =>] };
    let _ = try_manifest! { items: for page in pages => { label: page } };
    let _ = try_manifest! { items: [...pages] };
}
