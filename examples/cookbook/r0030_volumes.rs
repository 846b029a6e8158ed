//! A work in several volumes: a Manifest for each, in a Collection with the behavior `multi-part`.
//!
//! <https://iiif.io/api/cookbook/recipe/0030-multi-volume/>

use iiif_builder::prelude::*;

const BASE: &str = "https://iiif.io/api/cookbook/recipe/0030-multi-volume";
const FIRST_IMAGES: &str = "https://iiif.io/api/image/3.0/example/reference/\
    5b0b39c2bf5591d21d807f9aadb437fa-uclaeal_wahon_A06_bib1974505_vol01_";
const SECOND_IMAGES: &str = "https://iiif.io/api/image/3.0/example/reference/\
    ecbc73b7cd459faf609e54eb4305da1f-uclaeal_wahon_A06_bib1974505_vol02_";

/// The image's name, label, width and height.
const FIRST: [(&str, &str, u32, u32); 5] = [
    ("001", "Front cover", 4301, 5730),
    ("002", "Page spread 1", 7451, 5702),
    ("003", "Page spread 2", 7451, 5702),
    ("007", "Page spread 3", 7451, 5702),
    ("008", "Page spread 4", 7451, 5702),
];
const SECOND: [(&str, &str, u32, u32); 5] = [
    ("001", "Front cover", 4114, 5745),
    ("002", "Page spread 1", 7253, 5745),
    ("003", "Page spread 2", 7253, 5745),
    ("004", "Page spread 3", 7253, 5745),
    ("005", "Page spread 4", 7253, 5745),
];

/// Builds the two volumes and their Collection.
pub fn build() -> Result<Vec<Built<Document>>, BuildError> {
    let mut work = CollectionBuilder::new(format!("{BASE}/collection.json"), ("ja", "青楼絵本年中行事"))
        .behavior(Behavior::MultiPart);
    let mut documents = Vec::new();
    for (number, images, rows) in [(1, FIRST_IMAGES, FIRST), (2, SECOND_IMAGES, SECOND)] {
        let id = format!("{BASE}/manifest_v{number}.json");
        let volume = ManifestBuilder::new(&id, ("en", format!("Seirō ehon nenjū gyōji, volume {number}")))
            .behavior(Behavior::Individuals)
            .viewing_direction(ViewingDirection::RightToLeft)
            .canvases(rows.map(|row| page(images, row)));
        documents.push(volume.build()?.into_any());
        // A builder without Canvases is a reference, here with a shorter label than the volume's own.
        work = work.member(ManifestBuilder::new(id, ("ja", format!("巻 {number}"))));
    }
    documents.push(work.build()?.into_any());
    Ok(documents)
}

fn page(images: &str, (name, label, width, height): (&str, &str, u32, u32)) -> CanvasBuilder {
    let info = ImageService::v3(format!("{images}{name}"), Level::One).with_size(width, height);
    CanvasBuilder::from_service(&info).key(name).label(("en", label))
}
