//! A work that looks like a library's output: Image API 2 services, percent-encoded ids, two
//! languages, metadata with HTML on each Canvas, and a Range for each ten.

use super::by_hand::{AnnotationPage, English, Image, NoLanguage, Word, image, painting};
use super::{ID, Page};
use iiif_builder::prelude::*;
use serde::{Deserialize, Serialize};

const CHAPTER: usize = 10;

/// A row of the library's catalogue.
pub struct Row {
    page: Page,
    german_name: String,
    /// Cleaned once, when it enters the catalogue, so that both contenders only copy it.
    credit: Html,
}

pub fn rows(count: usize) -> Vec<Row> {
    let row = |(page, number): (Page, usize)| Row {
        page: Page { service: format!("https://example.org/iiif/2/G%C3%B6ttingen%2Fatlas%2F{number}.jp2"), ..page },
        german_name: format!("Blatt {number}, Küste"),
        credit: Html::new(format!(
            "<p>Plate <i>{number}</i>, <a href='https://example.org/{number}'>in the list</a></p>"
        )),
    };
    super::pages(count).into_iter().zip(1..).map(row).collect()
}

pub fn with_builder(rows: &[Row]) -> Built<iiif_builder::Manifest> {
    let canvas = |Row { page, german_name, credit }: &Row| {
        let info = ImageService::v2(&page.service, Level::Two).with_size(page.width, page.height);
        CanvasBuilder::from_service(&info)
            .label([("en", &page.name), ("de", german_name)])
            .metadata(("en", "Credit"), credit)
    };
    let chapter = |(index, rows): (usize, &[Row])| {
        let first = index * CHAPTER + 1;
        RangeBuilder::new(&rows[0].page.name).canvases(first..first + rows.len())
    };
    ManifestBuilder::new(ID, [("en", "Atlas"), ("de", "Seeatlas")])
        .canvases(rows.iter().map(canvas))
        .ranges(rows.chunks(CHAPTER).enumerate().map(chapter))
        .auto_thumbnails()
        .build()
        .expect("the book is valid")
}

#[derive(Serialize, Deserialize)]
pub struct Manifest {
    #[serde(rename = "@context")]
    context: Word,
    id: String,
    r#type: Word,
    label: Bilingual,
    thumbnail: Vec<Image<Service>>,
    items: Vec<Canvas>,
    structures: Vec<Range>,
}

#[derive(Serialize, Deserialize)]
struct Bilingual {
    en: Vec<String>,
    de: Vec<String>,
}

#[derive(Serialize, Deserialize)]
struct Canvas {
    id: String,
    r#type: Word,
    label: Bilingual,
    width: u32,
    height: u32,
    metadata: Vec<Entry>,
    thumbnail: Vec<Image<Service>>,
    items: Vec<AnnotationPage<Service>>,
}

#[derive(Serialize, Deserialize)]
struct Entry {
    label: English,
    value: NoLanguage,
}

#[derive(Clone, Serialize, Deserialize)]
struct Service {
    #[serde(rename = "@id")]
    id: String,
    #[serde(rename = "@type")]
    r#type: Word,
    profile: Word,
}

#[derive(Serialize, Deserialize)]
struct Range {
    id: String,
    r#type: Word,
    label: NoLanguage,
    items: Vec<Reference>,
}

#[derive(Serialize, Deserialize)]
struct Reference {
    id: String,
    r#type: Word,
}

pub fn by_hand(rows: &[Row]) -> Manifest {
    let items: Vec<_> = rows.iter().zip(1..).map(|(row, number)| canvas(row, number)).collect();
    let chapter = |(canvases, number): (&[Canvas], u32)| Range {
        id: format!("{ID}/range/0.r{number}"),
        r#type: Word::Range,
        label: NoLanguage { none: canvases[0].label.en.clone() },
        items: canvases.iter().map(|canvas| Reference { id: canvas.id.clone(), r#type: Word::Canvas }).collect(),
    };
    Manifest {
        context: Word::Context,
        id: ID.to_owned(),
        r#type: Word::Manifest,
        label: Bilingual { en: vec!["Atlas".to_owned()], de: vec!["Seeatlas".to_owned()] },
        thumbnail: items[0].thumbnail.clone(),
        structures: items.chunks(CHAPTER).zip(1..).map(chapter).collect(),
        items,
    }
}

fn canvas(Row { page, german_name, credit }: &Row, number: u32) -> Canvas {
    let service = || Service { id: page.service.clone(), r#type: Word::ImageService2, profile: Word::Image2Level2 };
    let id = format!("{ID}/canvas/{number}");
    let whole = image(format!("{}/full/full/0/default.jpg", page.service), (page.width, page.height), service());
    Canvas {
        r#type: Word::Canvas,
        label: Bilingual { en: vec![page.name.clone()], de: vec![german_name.clone()] },
        width: page.width,
        height: page.height,
        metadata: vec![Entry {
            label: English { en: vec!["Credit".to_owned()] },
            value: NoLanguage { none: vec![credit.as_str().to_owned()] },
        }],
        thumbnail: vec![image(format!("{}/full/250,/0/default.jpg", page.service), page.thumbnail_size(), service())],
        items: painting(whole, &id, number),
        id,
    }
}
