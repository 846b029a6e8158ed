use iiif_builder::prelude::*;

fn main() {
    let _ = <ManifestBuilder as Default>::default();
    let _ = <CanvasBuilder as Default>::default();
}
