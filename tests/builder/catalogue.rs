//! The example that reads a CSV catalogue.

use iiif_examples::catalogue::{SAMPLE, documents};
use serde_json::{json, to_value};

const BASE: &str = "https://example.org/prints";

#[test]
fn each_row_becomes_a_manifest_without_its_gaps() {
    let documents = documents(SAMPLE.as_bytes(), BASE).unwrap();
    assert!(documents.iter().all(|(_, document)| document.warnings().is_empty()));
    let [full, partial, bare, collection] = [0, 1, 2, 3].map(|index| to_value(&documents[index].1).unwrap());

    assert_eq!(full["label"]["fr"], json!(["Le port à marée basse"]));
    assert_eq!(full["summary"]["en"], json!(["<span>Signed &lt;lower left&gt; in pencil</span>"]));
    assert_eq!(full["metadata"][3]["value"]["en"], json!(["Harbours", "Fishing boats"]));
    assert_eq!(partial["navDate"], "1887-01-01T00:00:00Z");
    assert_eq!(partial["rights"], "http://creativecommons.org/licenses/by/4.0/");
    assert_eq!(partial["thumbnail"][0]["id"], format!("{BASE}/images/box%201/light%20%232.jpg"));
    assert_eq!(bare["metadata"].as_array().unwrap().len(), 3);
    assert!(["summary", "navDate", "rights"].iter().all(|key| bare.get(key).is_none()));
    assert_eq!((&collection["items"][2]["id"], &collection["id"]), (&bare["id"], &bare["partOf"][0]["id"]));
}

#[test]
fn a_bad_row_is_named() {
    for (good, bad, named) in [
        ("400,600", "0,600", "P.002"),
        ("400,600", "wide,600", "line: 3"),
        ("P.002", "P.001", "P.001"),
        ("creativecommons.org/licenses", "example.org", "P.002"),
    ] {
        let error = documents(SAMPLE.replace(good, bad).as_bytes(), BASE).unwrap_err().to_string();
        assert!(error.contains(named), "{error}");
    }
}
