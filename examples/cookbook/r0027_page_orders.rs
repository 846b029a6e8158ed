//! Two orders for the same pages. A reader can pick any Range that has the behavior `sequence`.
//!
//! <https://iiif.io/api/cookbook/recipe/0027-alternative-page-order/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0027-alternative-page-order/manifest.json";
const LIBRARY: &str = "https://www.bibliotecabertoliana.it/";
const IMAGES: &str = "https://iiif.io/api/image/3.0/example/reference/3ec31f43ce55cfcc076804c88c06aa43-CF-";

/// The folio, and its image's name.
const FOLIOS: [(&str, &str); 4] = [
    ("171r", "f0186r_aVISNK_387"),
    ("171v", "f0186v_aVISNK_384"),
    ("172r", "f0187r_aVISNK_385"),
    ("172v", "f0187v_aVISNK_386"),
];

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let pages = FOLIOS.map(|(folio, name)| {
        let info = ImageService::v3(format!("{IMAGES}{name}"), Level::One).with_size(2156, 3184);
        CanvasBuilder::from_service(&info).key(folio).label(("en", folio))
    });
    let order = |label, folios| RangeBuilder::new(("en", label)).behavior(Behavior::Sequence).canvases(folios);
    let library = AgentBuilder::new(LIBRARY, ("en", "Biblioteca Civica Bertoliana"))
        .homepage(ContentBuilder::web_page(LIBRARY, ("en", "The library's website")))
        .logo(ContentBuilder::image(format!("{LIBRARY}img/logo-bertoliana.png")).format(MediaType::PNG).size(89, 346));
    ManifestBuilder::new(ID, ("en", "A manuscript in two orders"))
        .provider(library)
        .canvases(pages)
        .range(order("As bound", ["171r", "171v", "172r", "172v"]))
        .range(order("As meant to be read", ["171v", "172r", "172v", "171r"]))
        .build()
}
