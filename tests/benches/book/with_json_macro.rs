//! The book with `serde_json::json!`.

use super::{ID, Page};
use serde_json::{Value, json};

pub fn build(pages: &[Page]) -> Value {
    let mut manifest = json!({
        "@context": "http://iiif.io/api/presentation/3/context.json",
        "id": ID, "type": "Manifest", "label": { "en": ["Atlas"] },
    });
    // Inside `json!` the Canvases would be copied.
    manifest["items"] = pages.iter().zip(1..).map(|(page, number)| canvas(page, number)).collect();
    manifest
}

fn canvas(page: &Page, number: u32) -> Value {
    let id = format!("{ID}/canvas/{number}");
    let [small, middle, large] = page.sizes;
    json!({
        "id": id, "type": "Canvas", "label": { "none": [page.name] }, "width": page.width, "height": page.height,
        "thumbnail": [{
            "id": format!("{}/full/{},{}/0/default.jpg", page.service, middle.0, middle.1),
            "type": "Image", "format": "image/jpeg", "width": middle.0, "height": middle.1,
            "service": [{
                "id": page.service, "type": "ImageService3", "profile": "level0",
                "sizes": [
                    { "width": small.0, "height": small.1 },
                    { "width": middle.0, "height": middle.1 },
                    { "width": large.0, "height": large.1 },
                ],
            }],
        }],
        "items": [{
            "id": format!("{ID}/page/{number}.1"), "type": "AnnotationPage",
            "items": [{
                "id": format!("{ID}/annotation/{number}.1.1"), "type": "Annotation", "motivation": "painting",
                "body": {
                    "id": format!("{}/full/max/0/default.jpg", page.service),
                    "type": "Image", "format": "image/jpeg", "width": page.width, "height": page.height,
                    "service": [{ "id": page.service, "type": "ImageService3", "profile": "level1" }],
                },
                "target": id,
            }],
        }],
    })
}
