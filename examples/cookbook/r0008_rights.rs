//! A licence for programs to read, and an attribution that every viewer must show.
//!
//! <https://iiif.io/api/cookbook/recipe/0008-rights/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0008-rights/manifest.json";
const SERVICE: &str = "https://iiif.io/api/image/3.0/example/reference/918ecd18c2592080851777620de9bcb5-gottingen";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let info = ImageService::v3(SERVICE, Level::One).with_size(4032, 3024);
    let credit = Html::link("https://creativecommons.org/licenses/by-sa/3.0/", "Glen Robson, CC BY-SA 3.0");
    ManifestBuilder::new(ID, ("en", "Market square, Göttingen"))
        .summary(("en", Html::new("<p>The <b>Gänseliesel</b> fountain by day.</p>")))
        .rights(Rights::CC_BY_SA_3_0)
        .required_statement(("en", "Attribution"), ("en", credit))
        .canvas(CanvasBuilder::from_service(&info))
        .build()
}
