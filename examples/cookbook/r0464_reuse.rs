//! A new Manifest that adds a comment to someone else's Canvas. The Canvas keeps its id, so that
//! Annotations on it hold in both.
//!
//! <https://iiif.io/api/cookbook/recipe/0464-reuse-manifest/>

use iiif_builder::prelude::*;

const ID: &str = "https://iiif.io/api/cookbook/recipe/0464-reuse-manifest/manifest.json";
const SOURCE: &str = "https://iiif.io/api/cookbook/recipe/0008-rights";
const SERVICE: &str = "https://iiif.io/api/image/3.0/example/reference/918ecd18c2592080851777620de9bcb5-gottingen";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let source = source()?;
    let canvas = CanvasBuilder::from(source.items[0].clone())
        .annotation(AnnotationBuilder::commenting(("de", "Der Markt bei Tag")));
    ManifestBuilder::new(ID, ("en", "Market square, Göttingen, with a comment"))
        .metadata(("en", "Source"), ("en", Html::link(source.id.as_str(), "The original Manifest")))
        // The source's terms go with its content.
        .when_some(source.common.rights.clone(), ManifestBuilder::rights)
        .when_some(source.common.required_statement.as_ref(), |manifest, credit| {
            manifest.required_statement(&credit.label, &credit.value)
        })
        .canvas(canvas)
        .build()
}

/// Stands in for a Manifest that you have fetched and read.
fn source() -> Result<Built<Manifest>, BuildError> {
    let info = ImageService::v3(SERVICE, Level::One).with_size(4032, 3024);
    let credit = Html::link("https://creativecommons.org/licenses/by-sa/3.0/", "Glen Robson, CC BY-SA 3.0");
    ManifestBuilder::new(format!("{SOURCE}/manifest.json"), ("en", "Market square, Göttingen"))
        .rights(Rights::CC_BY_SA_3_0)
        .required_statement(("en", "Attribution"), ("en", credit))
        .canvas(CanvasBuilder::from_service(&info).id(format!("{SOURCE}/canvas/p1")))
        .build()
}
