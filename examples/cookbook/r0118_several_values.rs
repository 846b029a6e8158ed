//! One metadata entry with several values in each language.
//!
//! <https://iiif.io/api/cookbook/recipe/0118-multivalue/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0118-multivalue/manifest.json";
const IMAGE: &str = "https://upload.wikimedia.org/wikipedia/commons/thumb/1/1b/\
    Whistlers_Mother_high_res.jpg/1114px-Whistlers_Mother_high_res.jpg";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let titles = [
        ("en", ["Whistler's Mother", "Arrangement in Grey and Black No. 1"]),
        ("fr", ["Portrait de la mère de l'artiste", "La Mère de Whistler"]),
    ];
    ManifestBuilder::new(ID, ("fr", "Arrangement en gris et noir no 1"))
        .summary(("en", "A portrait that goes by several names."))
        .metadata(("en", "Other titles"), titles)
        .canvas(CanvasBuilder::new(1114, 991).paint(ContentBuilder::image(IMAGE).format(MediaType::JPEG)))
        .build()
}
