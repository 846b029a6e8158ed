//! Text in several languages. A bare string is in none, which suits a name.
//!
//! <https://iiif.io/api/cookbook/recipe/0006-text-language/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0006-text-language/manifest.json";
const SERVICE: &str =
    "https://iiif.io/api/image/3.0/example/reference/329817fc8a251a01c393f517d8a17d87-Whistlers_Mother";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let info = ImageService::v3(SERVICE, Level::One).with_size(1114, 991);
    ManifestBuilder::new(ID, [("en", "Whistler's Mother"), ("fr", "La Mère de Whistler")])
        .summary([("en", "A seated woman in profile."), ("fr", "Une femme assise, de profil.")])
        .metadata([("en", "Creator"), ("fr", "Auteur")], "Whistler, James Abbott McNeill")
        .metadata([("en", "Subject"), ("fr", "Sujet")], [("en", "The painter's mother"), ("fr", "La mère du peintre")])
        .required_statement([("en", "Held by"), ("fr", "Détenu par")], "Musée d'Orsay")
        .canvas(CanvasBuilder::from_service(&info))
        .build()
}
