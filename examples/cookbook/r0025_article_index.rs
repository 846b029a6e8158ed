//! Newspaper articles that run over several columns and pages. Each is a Range of regions, and its
//! OCR is an Annotation Collection with a page for each region. Only the first words are given here,
//! with guesses in place of some of the OCR's misreadings.
//!
//! <https://iiif.io/api/cookbook/recipe/0025-newspaper-article-index/>

use iiif_builder::SpecificResource;
use iiif_builder::prelude::*;

const BASE: &str = "https://iiif.io/api/cookbook/recipe/0025-newspaper-article-index";
const ID: &str = "https://iiif.io/api/cookbook/recipe/0025-newspaper-article-index/manifest.json";
const IMAGES: &str = "https://iiif.io/api/image/3.0/example/reference/c0f1e980f00f66ef47caaf52cead8119-p";

/// Left, top, width and height.
type Area = [u32; 4];

struct Article {
    id: &'static str,
    title: &'static str,
    zones: &'static [Zone],
}

/// The part of an article that stands in one column.
struct Zone {
    page: usize,
    area: Area,
    words: [(&'static str, Area); 3],
}

const ARTICLES: [Article; 2] = [
    Article {
        id: "5ee30fe6-cc3d-431a-9acf-2a715b770306",
        title: "Tagesneuigkeiten",
        zones: &[
            Zone {
                page: 2,
                area: [553, 1157, 470, 1103],
                words: [
                    ("Tagesneuigkeiten.", [668, 1177, 231, 43]),
                    ("(Fortsetzung", [670, 1231, 100, 21]),
                    ("auf", [782, 1231, 27, 19]),
                ],
            },
            Zone {
                page: 2,
                area: [1018, 95, 461, 245],
                words: [("sandte", [1021, 104, 53, 19]), ("begab", [1084, 104, 47, 19]), ("sich", [1142, 103, 84, 21])],
            },
            Zone {
                page: 5,
                area: [569, 104, 478, 2153],
                words: [
                    ("Tagesneuigkeiten.", [687, 120, 235, 44]),
                    ("(Fortsetzung", [687, 173, 102, 23]),
                    ("von", [801, 178, 31, 13]),
                ],
            },
            Zone {
                page: 5,
                area: [1044, 104, 466, 2147],
                words: [
                    ("Man", [1079, 114, 43, 17]),
                    ("möchte", [1132, 116, 54, 24]),
                    ("vielleicht", [1193, 116, 76, 25]),
                ],
            },
        ],
    },
    Article {
        id: "e7b8a637-6864-4d1c-b2a3-a3f2e5fe3abc",
        title: "Das Turnier",
        zones: &[
            Zone {
                page: 3,
                area: [113, 1489, 488, 808],
                words: [
                    ("Das", [253, 1505, 60, 35]),
                    ("Turnier.", [333, 1503, 130, 30]),
                    ("Russische", [215, 1555, 109, 21]),
                ],
            },
            Zone {
                page: 3,
                area: [583, 130, 495, 2169],
                words: [("D", [584, 2236, 7, 7]), ("ne", [583, 2195, 8, 25]), ("US", [583, 2177, 15, 12])],
            },
            Zone {
                page: 3,
                area: [1073, 117, 497, 2173],
                words: [
                    ("Wigettagte", [1076, 132, 97, 23]),
                    ("alt,", [1184, 132, 29, 20]),
                    ("schwächlich,", [1224, 130, 96, 22]),
                ],
            },
        ],
    },
];

/// Builds the issue's Manifest, then each article's Annotation Collection and its pages.
pub fn build() -> Result<Vec<Built<Document>>, BuildError> {
    let pages = (1..=5).map(|number| {
        let info = ImageService::v3(format!("{IMAGES}{number}"), Level::One).with_size(1634, 2402);
        CanvasBuilder::from_service(&info).label(("de", format!("Seite {number}")))
    });
    let issue = ManifestBuilder::new(ID, ("de", "Bozner Zeitung, 18. August 1903"))
        .canvases(pages)
        .range(RangeBuilder::new("Articles").ranges(ARTICLES.iter().map(outline)))
        .build()?;

    let mut documents = vec![issue.clone().into_any()];
    for article in &ARTICLES {
        documents.extend(transcription(article, &issue)?);
    }
    Ok(documents)
}

fn outline(article: &Article) -> RangeBuilder {
    let parts = article.zones.iter().map(|zone| CanvasRef::position(zone.page).typed().select(region(zone.area)));
    // The Cookbook's parts have no ids. Prefer `RangeBuilder::part`, which gives each one.
    RangeBuilder::new(("de", article.title))
        .edit(|range| range.items.extend(parts.map(|part| SpecificResource::from(part).into())))
}

fn transcription(article: &Article, issue: &Manifest) -> Result<Vec<Built<Document>>, BuildError> {
    let id = format!("{BASE}/annotations/{}.json", article.id);
    let page_id = |number: usize| format!("{BASE}/annotations/{}/zone{number}.json", article.id);
    let last = article.zones.len();
    let collection = AnnotationCollectionBuilder::new(&id)
        .label(("de", article.title))
        .first(AnnotationPageBuilder::external(page_id(1)))
        .last(AnnotationPageBuilder::external(page_id(last)))
        .build()?;

    let mut documents = vec![collection.into_any()];
    for (number, zone) in (1..).zip(article.zones) {
        let canvas = CanvasRef::from(&issue.items[zone.page - 1]);
        let words = zone
            .words
            .map(|(word, area)| AnnotationBuilder::supplementing(word).target(canvas.clone().region(region(area))));
        let next = (number < last).then(|| AnnotationPageBuilder::external(page_id(number + 1)));
        let page = AnnotationPageBuilder::new()
            .id(page_id(number))
            .part_of(AnnotationCollectionBuilder::new(&id))
            .when_some(next, AnnotationPageBuilder::next)
            .annotations(words);
        documents.push(page.build()?.into_any());
    }
    Ok(documents)
}

fn region([x, y, width, height]: Area) -> Region {
    Region::pixels(x, y, width, height)
}
