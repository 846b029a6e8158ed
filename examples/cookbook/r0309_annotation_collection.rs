//! Annotations on several Canvases, grouped into one collection that a viewer can turn on and off.
//!
//! <https://iiif.io/api/cookbook/recipe/0309-annotation-collection/>

use iiif_builder::prelude::*;
use iiif_builder::selector::FragmentSelector;

const BASE: &str = "https://iiif.io/api/cookbook/recipe/0309-annotation-collection";
const ID: &str = "https://iiif.io/api/cookbook/recipe/0309-annotation-collection/manifest.json";
const IMAGES: &str = "https://iiif.io/api/image/3.0/example/reference/4ce82cef49fb16798f4c2440307c3d6f-newspaper-p";

/// For each page, the name of each block of text, with its left, top, width and height.
const BLOCKS: [[(&str, [u32; 4]); 4]; 2] = [
    [
        ("text-1-1", [88, 957, 2768, 248]),
        ("text-1-2", [80, 1181, 928, 3384]),
        ("text-1-3", [1000, 2693, 1880, 1824]),
        ("text-2", [992, 1213, 1904, 1472]),
    ],
    [
        ("text-3-1", [856, 381, 928, 4200]),
        ("text-3-2", [1784, 2461, 952, 2064]),
        ("text-3-3", [2736, 2485, 816, 2064]),
        ("text-4", [1792, 373, 1744, 2064]),
    ],
];

/// Builds the Annotation Pages, their collection and the Manifest.
pub fn build() -> Result<Vec<Built<Document>>, BuildError> {
    let collection_id = format!("{BASE}/anno_coll.json");
    let collection = AnnotationCollectionBuilder::new(&collection_id)
        .label(("en", "Layout"))
        .total(8)
        .first(page_id(1))
        .last(page_id(BLOCKS.len()));

    let canvases = (1..=BLOCKS.len()).map(|number| {
        let image = ContentBuilder::from_service(&ImageService::v3(format!("{IMAGES}{number}"), Level::One));
        // With the collection described here, a viewer can offer it before it fetches any page.
        CanvasBuilder::new(3602, 5000)
            .label(format!("p. {number}"))
            .paint(image)
            .annotation_page(page(number).part_of(collection.clone()))
    });
    let credit = Html::link("https://staatsbibliothek-berlin.de/", "Staatsbibliothek zu Berlin");
    let manifest = ManifestBuilder::new(ID, ("de", "Berliner Tageblatt, 16.2.1925"))
        .rights(Rights::PUBLIC_DOMAIN_MARK)
        .required_statement(("en", "Attribution"), ("en", credit))
        .canvases(canvases)
        .build()?;

    let mut documents = Vec::new();
    for ((number, canvas), blocks) in (1..).zip(&manifest.items).zip(BLOCKS) {
        let tags = blocks.map(|(name, [x, y, width, height])| {
            let area = FragmentSelector::media(Region::pixels(x, y, width, height));
            AnnotationBuilder::tagging(name).target(CanvasRef::from(canvas).part_of(ID).select(area))
        });
        let page = page(number).part_of(AnnotationCollectionBuilder::new(&collection_id)).annotations(tags);
        documents.push(page.build()?.into_any());
    }
    documents.extend([collection.build()?.into_any(), manifest.into_any()]);
    Ok(documents)
}

fn page_id(number: usize) -> String {
    format!("{BASE}/anno_p{number}.json")
}

/// A page with links to its neighbours, and no Annotations yet.
fn page(number: usize) -> AnnotationPageBuilder {
    AnnotationPageBuilder::external(page_id(number))
        .when_some((number > 1).then(|| page_id(number - 1)), AnnotationPageBuilder::prev)
        .when_some((number < BLOCKS.len()).then(|| page_id(number + 1)), AnnotationPageBuilder::next)
}
