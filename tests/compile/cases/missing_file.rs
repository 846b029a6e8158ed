fn main() {
    let _ = iiif_builder::include_manifest!("fixtures/absent.json");
}
