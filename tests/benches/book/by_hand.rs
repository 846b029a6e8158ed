//! The least that could be written by hand: serde structs with only these fields, and no checks.
//!
//! Constants are enums, so that they cost no allocation when they are written or read.

use super::{ID, Page};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Word {
    #[serde(rename = "http://iiif.io/api/presentation/3/context.json")]
    Context,
    Manifest,
    Canvas,
    Range,
    AnnotationPage,
    Annotation,
    Image,
    ImageService2,
    ImageService3,
    #[serde(rename = "painting")]
    Painting,
    #[serde(rename = "image/jpeg")]
    Jpeg,
    #[serde(rename = "level0")]
    Level0,
    #[serde(rename = "level1")]
    Level1,
    #[serde(rename = "http://iiif.io/api/image/2/level2.json")]
    Image2Level2,
}

#[derive(Serialize, Deserialize)]
pub struct Manifest {
    #[serde(rename = "@context")]
    context: Word,
    id: String,
    r#type: Word,
    label: English,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    thumbnail: Vec<Image<Service>>,
    items: Vec<Canvas>,
}

#[derive(Serialize, Deserialize)]
pub struct English {
    pub en: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub struct NoLanguage {
    pub none: Vec<String>,
}

#[derive(Serialize, Deserialize)]
struct Canvas {
    id: String,
    r#type: Word,
    label: NoLanguage,
    width: u32,
    height: u32,
    thumbnail: Vec<Image<Service>>,
    items: Vec<AnnotationPage<Service>>,
}

#[derive(Serialize, Deserialize)]
pub struct AnnotationPage<S> {
    id: String,
    r#type: Word,
    items: Vec<Annotation<S>>,
}

#[derive(Serialize, Deserialize)]
struct Annotation<S> {
    id: String,
    r#type: Word,
    motivation: Word,
    body: Image<S>,
    target: String,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Image<S> {
    id: String,
    r#type: Word,
    format: Word,
    width: u32,
    height: u32,
    service: Vec<S>,
}

#[derive(Clone, Serialize, Deserialize)]
struct Service {
    id: String,
    r#type: Word,
    profile: Word,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    sizes: Vec<Size>,
}

#[derive(Clone, Serialize, Deserialize)]
struct Size {
    width: u32,
    height: u32,
}

pub fn image<S>(id: String, (width, height): (u32, u32), service: S) -> Image<S> {
    Image { id, r#type: Word::Image, format: Word::Jpeg, width, height, service: vec![service] }
}

pub fn painting<S>(body: Image<S>, canvas: &str, number: u32) -> Vec<AnnotationPage<S>> {
    let painting = Annotation {
        id: format!("{ID}/annotation/{number}.1.1"),
        r#type: Word::Annotation,
        motivation: Word::Painting,
        body,
        target: canvas.to_owned(),
    };
    vec![AnnotationPage { id: format!("{ID}/page/{number}.1"), r#type: Word::AnnotationPage, items: vec![painting] }]
}

/// The book of [`with_builder`](super::with_builder).
pub fn build(pages: &[Page]) -> Manifest {
    let canvas = |(page, number): (&Page, u32)| {
        let sizes = || Vec::from_iter(page.sizes.iter().map(|&(width, height)| Size { width, height }));
        let small = page.sizes[1];
        let small_id = format!("{}/full/{},{}/0/default.jpg", page.service, small.0, small.1);
        canvas(page, number, image(small_id, small, service(page, Word::Level0, sizes())))
    };
    manifest(Vec::new(), pages.iter().zip(1..).map(canvas).collect())
}

/// The book of [`with_auto_thumbnails`](super::with_auto_thumbnails).
pub fn build_plain(pages: &[Page]) -> Manifest {
    let canvas = |(page, number): (&Page, u32)| {
        let small_id = format!("{}/full/250,/0/default.jpg", page.service);
        canvas(page, number, image(small_id, page.thumbnail_size(), service(page, Word::Level1, Vec::new())))
    };
    let items: Vec<_> = pages.iter().zip(1..).map(canvas).collect();
    manifest(items[0].thumbnail.clone(), items)
}

fn manifest(thumbnail: Vec<Image<Service>>, items: Vec<Canvas>) -> Manifest {
    let label = English { en: vec!["Atlas".to_owned()] };
    Manifest { context: Word::Context, id: ID.to_owned(), r#type: Word::Manifest, label, thumbnail, items }
}

fn service(page: &Page, profile: Word, sizes: Vec<Size>) -> Service {
    Service { id: page.service.clone(), r#type: Word::ImageService3, profile, sizes }
}

fn canvas(page: &Page, number: u32, thumbnail: Image<Service>) -> Canvas {
    let id = format!("{ID}/canvas/{number}");
    let whole = format!("{}/full/max/0/default.jpg", page.service);
    let items = painting(image(whole, (page.width, page.height), service(page, Word::Level1, Vec::new())), &id, number);
    let label = NoLanguage { none: vec![page.name.clone()] };
    Canvas {
        id,
        r#type: Word::Canvas,
        label,
        width: page.width,
        height: page.height,
        thumbnail: vec![thumbnail],
        items,
    }
}
