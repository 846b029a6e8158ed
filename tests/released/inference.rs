//! Calls that compile only while rustc can infer their types. A new `impl` or a more general argument can break them.

use iiif_builder::image::{Request, Scale};
use iiif_builder::prelude::*;
use iiif_builder::selector::{ImageApiSelector, PointSelector};
use iiif_builder::service::Tiles;
use iiif_builder::{Dimension, Extensions, Id, LanguageMap, List, Number, OneOrMany, Reader, Size};
use serde_json::{json, to_value};

const ID: &str = "https://example.org/a";

#[test]
fn number_literals_need_no_suffix() {
    let collection = AnnotationCollection::from(AnnotationCollectionBuilder::new(ID).total(5));
    assert_eq!(to_value(collection).unwrap()["total"], 5);
    let page = AnnotationPage::from(AnnotationPageBuilder::external(ID).start_index(0));
    assert_eq!(to_value(page).unwrap()["startIndex"], 0);

    let canvases = [CanvasBuilder::new(4, 3).duration(600), CanvasBuilder::timed(600), CanvasBuilder::timed(600.0)];
    assert_eq!(canvases.map(|canvas| Canvas::from(canvas).duration.unwrap().get()), [600.0; 3]);
    let sound = iiif_builder::Content::from(ContentBuilder::sound(ID).duration(600).duration(1.5));
    assert_eq!(sound.duration, Some(1.5.into()));

    let mut canvas = Canvas::new(ID);
    (canvas.width, canvas.height, canvas.duration) = (Some(120.into()), Some(90.into()), Some(120.into()));
    assert_eq!(canvas.size(), Some((120, 90).into()));
    assert!(canvas.width.unwrap() == 120);
    assert_eq!((Dimension::from(7).get(), Number::from(7).get()), (Some(7), 7.0));

    assert_eq!(TimeSpan::new(1, 2.5).to_string(), TimeSpan::new(1.0, 2.5).to_string());
    assert_eq!(PointSelector::at_time(3), PointSelector::at_time(3_u32));
    assert_eq!(Request::new().rotate(90).scale(Scale::Width(250)).rotation(), 90.0);
    assert_eq!(to_value(ImageApiSelector::new().with_rotation(90)).unwrap()["rotation"], "90");
}

#[test]
fn canvases_are_named_by_untyped_positions() {
    let built = ManifestBuilder::new(ID, "A")
        .canvases((0..3).map(|_| CanvasBuilder::new(4, 3)))
        .range(RangeBuilder::new("All").canvas(1).canvases(2..=3))
        .range(RangeBuilder::new("Some").canvases([1, 3]).canvases(2..3))
        .start(CanvasRef::from(2))
        .auto_thumbnails_with(AutoThumbnails::new().cover(1).width(200))
        .build()
        .unwrap();
    assert_eq!([0, 1].map(|index| built.structures[index].items.len()), [3, 3]);
}

#[test]
fn empty_and_collected_lists_need_no_type() {
    let label = LanguageMap::new().with("en", "Map").with("fr", "Carte");
    assert_eq!(label.display(&[]), ["Map"]);
    assert_eq!(label.display(&["fr"]), ["Carte"]);

    let mut manifest = Manifest::new(ID, "A");
    manifest.label = [("en", "Map"), ("fr", "Carte")].into_iter().collect();
    assert_eq!(manifest.label, label);
    manifest.label = ("en", "Map").into();
    manifest.items = [].into();
    manifest.items = vec![].into();
    manifest.items = Default::default();
    manifest.items.extend([Canvas::new(ID)]);
    manifest.items.push(CanvasBuilder::new(4, 3).into());
    manifest.common.behavior = ["paged".into()].into();
    manifest.common.rights = Some("http://creativecommons.org/licenses/by/4.0/".into());
    assert_eq!((manifest.items.len(), &manifest.common.behavior[0]), (2, &Behavior::Paged));

    let (list, several): (List<_>, OneOrMany<_>) = ((1..3).collect(), (1..3).collect());
    assert_eq!(list.as_ref().len(), several.len());
    let service = ImageService::v3(ID, Level::Zero).with_sizes([(4, 3)]).with_tiles(Tiles::new(512, [1, 2]));
    assert_eq!(service.listed_sizes().collect::<Vec<_>>(), [Size::new(4, 3)]);
    assert_eq!(Tiles::new(512, []), Tiles::new(512, Vec::new()));
}

#[test]
fn text_converts_and_compares_without_annotations() {
    let id = Id::from(ID);
    assert!(id == ID && id == *ID && id == ID.parse::<Id>().unwrap());
    assert_eq!(id.as_ref().len(), ID.len());
    assert_eq!(Html::text("a").as_ref().len(), Html::text("a").as_str().len());
    assert_eq!(MediaType::JPEG.as_ref().len(), 10);

    let mut extensions = Extensions::new();
    extensions.insert("ex:count", 5);
    assert_eq!(extensions.get("ex:count"), Some(&json!(5)));

    let owned = String::from("Map");
    let manifest = ManifestBuilder::new(&id, &owned)
        .label([("en", "Map")])
        .summary(("en", Html::text("Old")))
        .metadata("Date", ("en", ["1750", "1751"]))
        .metadata_entries([("Place", owned.clone())])
        .when_some(Some("Older"), ManifestBuilder::summary)
        .when_some(None, |manifest, rights: Rights| manifest.rights(rights))
        .behavior("paged")
        .viewing_direction("right-to-left")
        .extension("ex:count", 5)
        .edit(|manifest| manifest.label.push("fr", "Carte"))
        .canvas(CanvasBuilder::new(4, 3))
        .build()
        .unwrap();
    assert_eq!(manifest.as_ref().common.metadata.len(), 2);

    let text = manifest.to_json().unwrap();
    for reading in [Reader::new().read(&text), Reader::new().read(text.as_bytes()), Reader::new().read(text.clone())] {
        let read: Manifest = reading.unwrap().into_document().try_into().unwrap();
        assert_eq!(read, *manifest);
    }
}
