//! The least that could be written by hand: serde structs with only these fields, and no checks.
//!
//! `S` is `&'static str` for writing, so that constants cost nothing, and `String` for reading.

use super::{ID, Page};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Manifest<S> {
    #[serde(rename = "@context")]
    context: S,
    id: String,
    r#type: S,
    label: English,
    items: Vec<Canvas<S>>,
}

#[derive(Serialize, Deserialize)]
struct English {
    en: Vec<String>,
}

#[derive(Serialize, Deserialize)]
struct NoLanguage {
    none: Vec<String>,
}

#[derive(Serialize, Deserialize)]
struct Canvas<S> {
    id: String,
    r#type: S,
    label: NoLanguage,
    width: u32,
    height: u32,
    thumbnail: Vec<Image<S>>,
    items: Vec<AnnotationPage<S>>,
}

#[derive(Serialize, Deserialize)]
struct AnnotationPage<S> {
    id: String,
    r#type: S,
    items: Vec<Annotation<S>>,
}

#[derive(Serialize, Deserialize)]
struct Annotation<S> {
    id: String,
    r#type: S,
    motivation: S,
    body: Image<S>,
    target: String,
}

#[derive(Serialize, Deserialize)]
struct Image<S> {
    id: String,
    r#type: S,
    format: S,
    width: u32,
    height: u32,
    service: Vec<Service<S>>,
}

#[derive(Serialize, Deserialize)]
struct Service<S> {
    id: String,
    r#type: S,
    profile: S,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    sizes: Vec<Size>,
}

#[derive(Serialize, Deserialize)]
struct Size {
    width: u32,
    height: u32,
}

pub fn build(pages: &[Page]) -> Manifest<&'static str> {
    Manifest {
        context: "http://iiif.io/api/presentation/3/context.json",
        id: ID.to_owned(),
        r#type: "Manifest",
        label: English { en: vec!["Atlas".to_owned()] },
        items: pages.iter().zip(1..).map(|(page, number)| canvas(page, number)).collect(),
    }
}

fn canvas(page: &Page, number: u32) -> Canvas<&'static str> {
    let image = |id, (width, height), profile, sizes| Image {
        id,
        r#type: "Image",
        format: "image/jpeg",
        width,
        height,
        service: vec![Service { id: page.service.clone(), r#type: "ImageService3", profile, sizes }],
    };
    let id = format!("{ID}/canvas/{number}");
    let small = page.sizes[1];
    let small_id = format!("{}/full/{},{}/0/default.jpg", page.service, small.0, small.1);
    let sizes = page.sizes.iter().map(|&(width, height)| Size { width, height }).collect();
    let painting = Annotation {
        id: format!("{ID}/annotation/{number}.1.1"),
        r#type: "Annotation",
        motivation: "painting",
        body: image(
            format!("{}/full/max/0/default.jpg", page.service),
            (page.width, page.height),
            "level1",
            Vec::new(),
        ),
        target: id.clone(),
    };
    Canvas {
        id,
        r#type: "Canvas",
        label: NoLanguage { none: vec![page.name.clone()] },
        width: page.width,
        height: page.height,
        thumbnail: vec![image(small_id, small, "level0", sizes)],
        items: vec![AnnotationPage {
            id: format!("{ID}/page/{number}.1"),
            r#type: "AnnotationPage",
            items: vec![painting],
        }],
    }
}
