//! Captions in two languages, as a Choice, so that a player shows one at a time.
//!
//! <https://iiif.io/api/cookbook/recipe/0074-multiple-language-captions/>

use iiif_builder::prelude::*;

const BASE: &str = "https://iiif.io/api/cookbook/recipe/0074-multiple-language-captions";
const ID: &str = "https://iiif.io/api/cookbook/recipe/0074-multiple-language-captions/manifest.json";
const VIDEO: &str = "https://fixtures.iiif.io/video/europeana/Per_voi_signore_Modelli_francesi.mp4";

/// Builds the Manifest.
pub fn build() -> Result<Built<Manifest>, BuildError> {
    let video = ContentBuilder::video(VIDEO).format("video/mp4").size(288, 384).duration(65.0);
    let captions = [("en", "English"), ("it", "Italiano")].map(|(language, name)| {
        ContentBuilder::captions(format!("{BASE}/Per_voi_signore_Modelli_francesi_{language}.vtt"), language)
            .label((language, name))
    });
    let canvas =
        CanvasBuilder::from_content(video).annotation(AnnotationBuilder::supplementing(ChoiceBuilder::new(captions)));
    ManifestBuilder::new(ID, [("it", "Per voi signore"), ("en", "For ladies")])
        .rights(Rights::IN_COPYRIGHT)
        .required_statement(("en", "Rights"), ("en", "© Cinecittà Luce"))
        .canvas(canvas)
        .build()
}
