//! HTML in the three places that allow it. `Html` keeps only the markup that viewers accept.
//!
//! <https://iiif.io/api/cookbook/recipe/0007-string-formats/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0007-string-formats/manifest.json";
const SERVICE: &str = "https://iiif.io/api/image/3.0/example/reference/918ecd18c2592080851777620de9bcb5-gottingen";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let info = ImageService::v3(SERVICE, Level::One).with_size(4032, 3024);
    let author = Html::link("https://github.com/glenrobson", "Glen Robson");
    let credit = Html::from_iter([Html::text("Photograph by "), author.clone()]);
    ManifestBuilder::new(ID, ("en", "Market square, Göttingen"))
        .summary(("en", Html::new("<p>The <b>Gänseliesel</b> fountain by day.</p>")))
        .metadata(("en", "Author"), author)
        .rights(Rights::CC_BY_SA_3_0)
        .required_statement(("en", "Attribution"), ("en", credit))
        .canvas(CanvasBuilder::from_service(&info))
        .build()
}
