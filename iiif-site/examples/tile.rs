//! Tiles one image and writes a Manifest for it.
//!
//! ```sh
//! cargo run --release -p iiif-site --example tile -- map.tif site https://example.org/iiif
//! ```

use iiif_builder::prelude::*;
use iiif_site::Tiler;
use std::fs::File;
use std::path::Path;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [image, out, base] = &Vec::from_iter(std::env::args().skip(1))[..] else {
        return Err("give an image, an output folder and the URL of that folder".into());
    };
    let (out, base) = (Path::new(out), base.trim_end_matches('/'));

    let service = Tiler::new().tile(image, out.join("image"), &format!("{base}/image"))?;
    let manifest = ManifestBuilder::new(format!("{base}/manifest.json"), "One image")
        .canvas(CanvasBuilder::from_service(&service))
        .auto_thumbnails()
        .build()?;
    manifest.write_json_pretty(File::create(out.join("manifest.json"))?)?;
    println!("{}", manifest.id);
    Ok(())
}
