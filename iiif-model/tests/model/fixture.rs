//! One faultless manifest, and a short way to write a change to it.

use iiif_model::{Finding, Policy, Reader, Rule};
use serde_json::{Value, json};

pub const CONTEXT: &str = "http://iiif.io/api/presentation/3/context.json";
pub const NAV_PLACE: &str = "http://iiif.io/api/extension/navplace/context.json";
pub const GEOREFERENCE: &str = "http://iiif.io/api/extension/georef/1/context.json";
pub const MANIFEST: &str = "https://example.org/atlas";
pub const CANVAS: &str = "https://example.org/atlas/1";
pub const SERVICE: &str = "https://example.org/image/1";
/// As the value of an edit, removes the property.
pub const GONE: &str = "(gone)";

/// Names that may start a pointer.
const PLACES: &[(&str, &str)] = &[
    ("canvas", "/items/0"),
    ("page", "/items/0/items/0"),
    ("painting", "/items/0/items/0/items/0"),
    ("image", "/items/0/items/0/items/0/body"),
    ("service", "/items/0/items/0/items/0/body/service/0"),
    ("note", "/items/0/annotations/0/items/0"),
    ("thumbnail", "/thumbnail/0"),
    ("range", "/structures/0"),
    ("provider", "/provider/0"),
];

pub fn url(path: &str) -> String {
    format!("https://example.org/{path}")
}

pub fn text(text: &str) -> Value {
    json!({"en": [text]})
}

pub fn link(path: &str, kind: &str) -> Value {
    json!({"id": url(path), "type": kind})
}

/// A fragment of the first Canvas.
pub fn part(fragment: &str) -> String {
    format!("{CANVAS}#{fragment}")
}

/// The first Canvas, through a selector.
pub fn selected(selector: Value) -> Value {
    json!({"id": url("part"), "type": "SpecificResource", "source": CANVAS, "selector": selector})
}

/// The image service's URL for a size.
pub fn sized(size: &str) -> String {
    format!("{SERVICE}/full/{size}/0/default.jpg")
}

pub fn image(width: u32, height: u32) -> Value {
    json!({
        "id": sized(&format!("{width},{height}")), "type": "Image", "format": "image/jpeg",
        "width": width, "height": height,
        "service": [{"id": SERVICE, "type": "ImageService3", "profile": "level1"}]
    })
}

pub fn sound() -> Value {
    json!({"id": url("song.mp3"), "type": "Sound", "format": "audio/mpeg", "duration": 60})
}

pub fn film(width: u32, height: u32) -> Value {
    json!({"id": url("film.mp4"), "type": "Video", "format": "video/mp4", "width": width, "height": height, "duration": 9})
}

/// A page with a comment on each target. Their ids are `notes/1`, `notes/2` and so on.
pub fn notes(targets: &[String]) -> Value {
    let note = |(target, number): (&String, u32)| json!({"id": url(&format!("notes/{number}")), "type": "Annotation", "motivation": "commenting", "bodyValue": "Torn", "target": target});
    json!({"id": url("notes/all"), "type": "AnnotationPage", "items": Vec::from_iter(targets.iter().zip(1..).map(note))})
}

pub fn canvas(number: usize) -> Value {
    let id = format!("{MANIFEST}/{number}");
    json!({
        "id": id, "type": "Canvas", "label": text("Harbour"), "width": 3000, "height": 4000,
        "items": [{"id": format!("{id}/page"), "type": "AnnotationPage", "items": [{
            "id": format!("{id}/painting"), "type": "Annotation", "motivation": "painting",
            "body": image(3000, 4000), "target": id
        }]}]
    })
}

pub fn range(name: &str, items: Value) -> Value {
    json!({"id": url(name), "type": "Range", "label": text("Charts"), "items": items})
}

pub fn place(geometry: Value) -> Value {
    json!({"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {}, "geometry": geometry}]})
}

/// The first Canvas, through an SvgSelector with these shapes.
pub fn drawn(shapes: &str) -> Value {
    selected(json!({"type": "SvgSelector", "value": format!("<svg>{shapes}</svg>")}))
}

/// A Georeference Annotation on the first Canvas.
pub fn georeference() -> Value {
    let point = json!({"type": "Feature", "properties": {"resourceCoords": [9, 9]}, "geometry": {"type": "Point", "coordinates": [4, 52]}});
    json!({
        "id": url("note"), "type": "Annotation", "motivation": "georeferencing",
        "body": {"type": "FeatureCollection", "features": [point]}, "target": drawn("<polygon points='0,0 90,0 90,90'/>")
    })
}

/// Raises nothing, not even advice.
pub fn manifest() -> Value {
    let mut first = canvas(1);
    first["annotations"] = json!([{"id": url("notes"), "type": "AnnotationPage", "items": [{
        "id": url("note"), "type": "Annotation", "motivation": "commenting",
        "body": {"type": "TextualBody", "value": "A wreck", "language": "en"}, "target": CANVAS
    }]}]);
    json!({
        "@context": CONTEXT, "id": MANIFEST, "type": "Manifest", "label": text("Atlas"),
        "summary": text("Charts of the coast"),
        "metadata": [{"label": text("Printed"), "value": text("1804")}],
        "provider": [{
            "id": url("about"), "type": "Agent", "label": text("Library"), "logo": [image(90, 120)],
            "homepage": [{"id": url(""), "type": "Text", "label": text("Home"), "format": "text/html", "language": ["en"]}]
        }],
        "thumbnail": [image(300, 400)],
        "items": [first],
        "structures": [range("contents", json!([{"id": CANVAS, "type": "Canvas"}]))]
    })
}

/// Raises nothing, not even advice.
pub fn collection() -> Value {
    let member = json!({"id": MANIFEST, "type": "Manifest", "label": text("Atlas"), "thumbnail": [image(300, 400)]});
    edited(json!({"/id": url("shelf"), "/type": "Collection", "/items": [member], "/structures": GONE}))
}

/// The pointer with its leading name written out.
pub fn pointer(short: &str) -> String {
    let (name, rest) = short.split_at(short.find('/').unwrap_or(short.len()));
    match PLACES.iter().find(|(known, _)| *known == name) {
        Some((_, start)) => format!("{start}{rest}"),
        None => short.to_owned(),
    }
}

/// The manifest after edits, given as an object from pointers to new values. `""` replaces it all.
pub fn edited(edits: Value) -> Value {
    let mut document = manifest();
    for (short, value) in edits.as_object().expect("edits are an object") {
        let pointer = pointer(short);
        let Some((parent, last)) = pointer.rsplit_once('/') else {
            document = value.clone();
            continue;
        };
        match document.pointer_mut(parent) {
            Some(Value::Object(map)) if value == GONE => assert!(map.shift_remove(last).is_some(), "no {short}"),
            Some(Value::Object(map)) => drop(map.insert(last.to_owned(), value.clone())),
            Some(Value::Array(items)) => match items.get_mut(last.parse::<usize>().expect("a position")) {
                Some(item) => *item = value.clone(),
                None => items.push(value.clone()),
            },
            _ => panic!("nothing holds {short}"),
        }
    }
    document
}

pub fn pretty(document: &Value) -> String {
    format!("{document:#}")
}

/// Every finding, with advice, or the one that refuses the input.
pub fn all_findings(input: impl AsRef<[u8]>) -> Vec<Finding> {
    match Reader::new().policy(Policy::new().with_advice()).read(input) {
        Ok(reading) => reading.into_parts().1,
        Err(error) => vec![error.finding().clone()],
    }
}

pub fn rules_of(findings: &[Finding]) -> Vec<Rule> {
    findings.iter().map(Finding::rule).collect()
}
