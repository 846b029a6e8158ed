//! Small version 2 documents, and their upgrades.

use iiif_model::{Reader, Reading, Rule, Severity, Upgrade};
use serde_json::{Value, json};

pub const CONTEXT: &str = "http://iiif.io/api/presentation/2/context.json";
pub const BOOK: &str = "https://example.org/book";

pub fn page(number: usize) -> String {
    format!("{BOOK}/canvas/{number}")
}

/// `base` with the members of `more`. A `null` there stays a `null`.
pub fn with(mut base: Value, more: Value) -> Value {
    base.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    base
}

pub fn without(mut object: Value, key: &str) -> Value {
    object.as_object_mut().unwrap().shift_remove(key).unwrap();
    object
}

pub fn service(number: usize) -> Value {
    json!({
        "@context": "http://iiif.io/api/image/2/context.json",
        "@id": format!("https://example.org/images/{number}"),
        "profile": "http://iiif.io/api/image/2/level1.json",
    })
}

pub fn image(number: usize) -> Value {
    json!({
        "@id": format!("https://example.org/images/{number}/full/full/0/default.jpg"),
        "@type": "dctypes:Image", "format": "image/jpeg", "width": 600, "height": 800, "service": service(number),
    })
}

pub fn painting(number: usize) -> Value {
    json!({"@type": "oa:Annotation", "motivation": "sc:painting", "resource": image(number), "on": page(number)})
}

pub fn canvas(number: usize) -> Value {
    json!({
        "@id": page(number), "@type": "sc:Canvas", "label": format!("p. {number}"),
        "width": 600, "height": 800, "images": [painting(number)],
    })
}

pub fn sequence(pages: &[usize]) -> Value {
    json!({"@type": "sc:Sequence", "canvases": pages.iter().copied().map(canvas).collect::<Value>()})
}

/// A Manifest of three pages, with the members of `more`.
pub fn manifest(more: Value) -> Value {
    let plain = json!({
        "@context": CONTEXT, "@id": BOOK, "@type": "sc:Manifest", "label": "Book", "sequences": [sequence(&[1, 2, 3])],
    });
    with(plain, more)
}

pub fn manifest_of(canvas: Value) -> Value {
    manifest(json!({"sequences": [{"@type": "sc:Sequence", "canvases": [canvas]}]}))
}

/// A Manifest whose one Canvas paints `resource`.
pub fn manifest_painting(resource: Value) -> Value {
    manifest_of(with(canvas(1), json!({"images": [with(painting(1), json!({"resource": resource}))]})))
}

pub struct Outcome {
    pub new: Value,
    pub reading: Reading,
}

impl Outcome {
    /// Upgrades a document, and checks that each finding points at a value of it.
    pub fn of(old: &Value, upgrade: Upgrade) -> Self {
        let reading = Reader::new().upgrade(upgrade).read(format!("{old:#}")).unwrap();
        assert!(reading.was_upgraded());
        for finding in reading.findings() {
            assert!(old.pointer(finding.pointer()).is_some() && finding.location().is_some(), "{finding}");
        }
        Self { new: serde_json::to_value(reading.document()).unwrap(), reading }
    }

    /// The errors that the result has when it is read again.
    pub fn errors(&self) -> Vec<String> {
        let again = Reader::new().read(self.new.to_string()).unwrap();
        again.findings().iter().filter(|it| it.severity() == Severity::Error).map(ToString::to_string).collect()
    }

    pub fn pointers(&self, rule: Rule) -> Vec<&str> {
        self.reading.findings().iter().filter(|it| it.rule() == rule).map(|it| it.pointer()).collect()
    }

    pub fn first_painting(&self) -> &Value {
        &self.new["items"][0]["items"][0]["items"][0]
    }
}

/// Upgrades a document whose result must be free of errors.
#[track_caller]
pub fn upgrade(old: Value) -> Outcome {
    let outcome = Outcome::of(&old, Upgrade::new());
    assert_eq!(outcome.errors(), [""; 0], "in {}", outcome.new);
    outcome
}

pub fn ids(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|item| item["id"].as_str().unwrap()).collect()
}

pub fn none(text: &str) -> Value {
    json!({"none": [text]})
}
