//! Each recipe against the files that the Cookbook publishes.

use crate::difference::differences;
use crate::normalise::normalise;
use crate::{printed, slips};
use iiif_builder::prelude::*;
use iiif_examples::cookbook::{RECIPES, Recipe};
use iiif_tests::{corpus_files, schema_errors};
use serde_json::Value;
use std::collections::BTreeSet;

/// The Cookbook's one document in Presentation 2.
const PRESENTATION_2: &str = "0057-publishing-v2-and-v3/manifest-v2.json";
/// The recipes whose Annotation Pages hold the OCR of whole columns.
const WITH_OCR: [&str; 2] = ["0025", "0068"];
const OCR_ANNOTATIONS_COMPARED: usize = 3;

/// A recipe's published documents, with their slips mended and their OCR cut short.
fn published(recipe: &Recipe) -> Vec<Value> {
    let (slips, mut documents) = (slips::all(), Vec::new());
    for (file, text) in corpus_files(&format!("cookbook/{}", recipe.name)) {
        let file = format!("{}/{file}", recipe.name);
        if file == PRESENTATION_2 {
            continue;
        }
        let mut document: Value = serde_json::from_str(&text).unwrap();
        slips.iter().filter(|slip| slip.file == file).for_each(|slip| slip.mend(&mut document).unwrap());
        if WITH_OCR.contains(&recipe.number()) && document["type"] == "AnnotationPage" {
            document["items"].as_array_mut().unwrap().truncate(OCR_ANNOTATIONS_COMPARED);
        }
        documents.push(document);
    }
    documents
}

fn assert_matches(number: &str) {
    let recipe = Recipe::find(number).expect("the recipe has an example");
    let mut built: Vec<_> = (recipe.build)().unwrap().iter().map(|document| printed(document).0).collect();
    for document in &built {
        assert_eq!(schema_errors(document), [""; 0], "{}", document["id"]);
    }

    let mut published = published(recipe);
    for documents in [&mut built, &mut published] {
        documents.sort_by_key(|document| document["id"].to_string());
        normalise(documents);
    }
    let differences = differences(&built.into(), &published.into());
    assert!(differences.is_empty(), "with the documents in the order of their ids:\n{}", differences.join("\n"));
}

/// Each id becomes the number of its first use, and each label is blanked.
fn without_names(value: &mut Value, ids: &mut Vec<Value>) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| without_names(item, ids)),
        Value::Object(properties) => {
            let is_generated =
                ["sc:Sequence", "sc:Canvas", "oa:Annotation"].iter().any(|it| properties["@type"] == *it);
            properties.sort_keys();
            for (key, value) in properties {
                match key.as_str() {
                    "label" => *value = Value::Null,
                    "@id" | "on" if is_generated => {
                        ids.push(value.clone());
                        *value = ids.iter().position(|id| id == value).into();
                    }
                    _ => without_names(value, ids),
                }
            }
        }
        _ => {}
    }
}

#[test]
#[ignore = "needs the corpus: set IIIF_CORPUS"]
fn recipe_0057_writes_both_of_its_files() {
    let mut out = Vec::new();
    iiif_examples::cookbook::command(&["--both-versions", "0057"], &mut out, Vec::new()).unwrap();
    let printed: Result<Vec<Value>, _> = serde_json::Deserializer::from_slice(&out).into_iter().collect();
    let [new, mut old] = <[Value; 2]>::try_from(printed.unwrap()).unwrap();
    assert_eq!(new, serde_json::to_value(iiif_examples::cookbook::r0057_two_versions::build().unwrap()).unwrap());

    let text = std::fs::read_to_string(iiif_tests::corpus(&format!("cookbook/{PRESENTATION_2}"))).unwrap();
    let mut published: Value = serde_json::from_str(&text).unwrap();
    // A lone Sequence needs no label.
    published["sequences"][0].as_object_mut().unwrap().remove("label");
    [&mut old, &mut published].into_iter().for_each(|document| without_names(document, &mut Vec::new()));
    assert_eq!(old, published);
}

macro_rules! recipe_tests {
    ($($name:ident)*) => {
        const TESTS: &[&str] = &[$(stringify!($name)),*];

        $(
            #[test]
            #[ignore = "needs the corpus: set IIIF_CORPUS"]
            fn $name() {
                assert_matches(&stringify!($name)[1..5]);
            }
        )*
    };
}

recipe_tests! {
    r0001_image
    r0002_audio
    r0003_video
    r0004_canvas_size
    r0005_image_service
    r0006_languages
    r0007_html
    r0008_rights
    r0009_book
    r0010_viewing_direction
    r0011_behavior
    r0013_placeholder
    r0014_accompanying
    r0015_start_time
    r0017_transcript
    r0019_html_comment
    r0021_tag
    r0022_hotspot
    r0024_table_of_contents
    r0025_article_index
    r0026_video_contents
    r0027_page_orders
    r0029_metadata
    r0030_volumes
    r0031_bound_volumes
    r0032_collection
    r0033_choice
    r0035_foldout
    r0036_composition
    r0040_rotation
    r0045_css
    r0046_rendering
    r0047_homepage
    r0053_see_also
    r0057_two_versions
    r0064_opera_on_one_canvas
    r0065_opera_on_two_canvases
    r0068_newspaper
    r0074_caption_languages
    r0103_audio_comment
    r0117_manifest_thumbnail
    r0118_several_values
    r0135_point
    r0139_geolocated_region
    r0154_nav_place
    r0202_start_canvas
    r0219_captions
    r0229_thumbnail_navigation
    r0230_nav_date
    r0232_canvas_thumbnails
    r0234_provider
    r0240_canvas_places
    r0258_external_tag
    r0261_polygon
    r0266_comment
    r0269_referenced_annotations
    r0283_missing_image
    r0299_region
    r0306_annotation_to_manifest
    r0309_annotation_collection
    r0318_places_and_dates
    r0326_layer_annotation
    r0346_multilingual_comment
    r0377_image_in_comment
    r0434_audio_formats
    r0464_reuse
    r0485_link_to_region
    r0489_multimedia
    r0540_link_to_canvases
    r0560_timeline
    r0561_text_on_image
    r0599_drag_and_drop
}

#[test]
fn every_recipe_has_a_test() {
    assert_eq!(RECIPES.iter().map(|recipe| recipe.file.trim_end_matches(".rs")).collect::<Vec<_>>(), TESTS);
}

#[test]
#[ignore = "needs the corpus: set IIIF_CORPUS"]
fn every_published_recipe_has_an_example() {
    let files = corpus_files("cookbook");
    let folders: BTreeSet<_> = files.iter().filter_map(|(file, _)| file.split('/').next()).collect();
    assert_eq!(RECIPES.iter().map(|recipe| recipe.name).collect::<Vec<_>>(), Vec::from_iter(folders));
}

#[test]
#[ignore = "needs the corpus: set IIIF_CORPUS"]
fn every_slip_is_in_a_published_file() {
    let files = corpus_files("cookbook");
    for slip in slips::all() {
        assert!(files.iter().any(|(file, _)| *file == slip.file), "{slip:?}");
    }
}

#[test]
#[ignore = "needs the corpus: set IIIF_CORPUS"]
fn with_its_ids_given_the_first_recipe_is_exactly_the_published_file() {
    let id = |path| format!("https://iiif.io/api/cookbook/recipe/0001-mvm-image/{path}");
    let image = ContentBuilder::image("https://iiif.io/api/presentation/2.1/example/fixtures/resources/page1-full.png");
    let painting = AnnotationBuilder::painting(image.format(MediaType::PNG).size(1200, 1800));
    let page = AnnotationPageBuilder::new().id(id("page/p1/1")).annotation(painting.id(id("annotation/p0001-image")));
    let built = ManifestBuilder::new(id("manifest.json"), ("en", "Single Image Example"))
        .canvas(CanvasBuilder::new(1200, 1800).id(id("canvas/p1")).painting_page(page))
        .build()
        .unwrap();

    let (_, text) = &corpus_files("cookbook/0001-mvm-image")[0];
    assert_eq!(printed(&built).0, serde_json::from_str::<Value>(text).unwrap());
}
