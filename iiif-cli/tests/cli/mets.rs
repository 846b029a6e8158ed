//! `iiif import` on METS files.

use crate::corpus::corpus;
use crate::server::Server;
use crate::{Outcome, iiif};
use serde_json::{Value, json};
use std::path::{Path, PathBuf};
use std::process::Command;

const VOLUME: &str = include_str!("../../../tests/fixtures/mets.xml");

fn import(options: &[&str], mets: &str) -> Outcome {
    iiif(&[&["import", "--id", "https://example.org/book"], options, &["-"]].concat(), mets)
}

fn without_sizes() -> String {
    VOLUME.replace(" ADMID=\"MIX\"", "")
}

fn first_image(document: &Value) -> &Value {
    &document["items"][0]["items"][0]["items"][0]["body"]
}

#[test]
fn a_volume_becomes_a_manifest_with_no_finding() {
    let templates =
        ["--image-service", "https://example.org/iiif/{stem}", "--manifest-id", "https://example.org/{stem}.json"];
    let outcome = import(&templates, VOLUME);
    let document = outcome.document();
    assert_eq!(outcome.stderr, "");
    assert_eq!(first_image(&document)["id"], "https://example.org/iiif/1/full/max/0/default.jpg");
    assert_eq!(document["partOf"][0]["id"], "https://example.org/series.json");
}

#[test]
fn a_name_stays_text_in_a_template() {
    let mets = VOLUME.replace("/scans/1.tif", "/scans/a%2Fb &amp;c#{name}.tif");
    for (template, id) in [
        ("https://example.org/{stem}", "https://example.org/a%2Fb%20&c%23%7Bname%7D"),
        ("https://example.org/?IIIF={name}", "https://example.org/?IIIF=a%2Fb%20%26c%23%7Bname%7D.tif"),
    ] {
        let document =
            import(&["--image-service", template, "--image-api", "2", "--image-level", "2"], &mets).document();
        let service = &first_image(&document)["service"][0];
        assert_eq!(json!([service["@id"], service["profile"]]), json!([id, "http://iiif.io/api/image/2/level2.json"]));
    }
    for template in ["https://example.org/iiif", "https://example.org/{file}", "/images/{stem}"] {
        assert_eq!(import(&["--image-service", template], VOLUME).status, 2, "{template}");
    }
}

#[test]
fn an_option_for_mets_is_refused_with_ocr() {
    let outcome = import(&["--canvas", "https://example.org/canvas", "--size", "3x4", "--fetch"], "<alto/>");
    assert!(outcome.status == 2 && outcome.stderr.contains("is OCR"), "{}", outcome.stderr);
}

#[test]
fn without_a_size_the_error_names_the_options() {
    let outcome = import(&[], &without_sizes());
    assert_eq!((outcome.status, &*outcome.stdout), (1, ""));
    assert!(outcome.stderr.contains("--size") && outcome.stderr.contains("--fetch"), "{}", outcome.stderr);
}

#[test]
fn fetch_asks_the_named_server_and_the_size_covers_what_it_lacks() {
    let server = Server::start();
    let info = json!({
        "@context": "http://iiif.io/api/image/3/context.json", "id": format!("{}/1", server.origin), "type": "ImageService3",
        "protocol": "http://iiif.io/api/image", "profile": "level2", "width": 120, "height": 160
    });
    server.put("/1/info.json", info.to_string());
    let template = format!("{}/{{stem}}", server.origin);
    let outcome = import(&["--image-service", &template, "--fetch", "--size", "30x40"], &without_sizes());
    let document = outcome.document();
    assert_eq!(json!([first_image(&document)["width"], document["items"][1]["width"]]), json!([120, 30]));
    assert!(outcome.stderr.contains("could not get 5 info.json files"), "{}", outcome.stderr);

    server.take_requests();
    import(&["--image-service", &template, "--fetch"], VOLUME).document();
    assert_eq!(server.take_requests(), [""; 0]);
}

#[test]
fn a_private_address_in_the_file_is_asked_only_if_allowed() {
    let server = Server::start();
    let png = [
        &b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"[..],
        &70_u32.to_be_bytes(),
        &90_u32.to_be_bytes(),
        &[8, 2, 0, 0, 0],
        &[0; 40],
    ]
    .concat();
    (1..=6).for_each(|page| drop(server.put(&format!("/{page}.jpg"), &png)));
    let mets = without_sizes().replace("https://example.org/atlas", &server.origin);
    assert_eq!(import(&["--fetch"], &mets).status, 1);
    assert_eq!(server.take_requests(), [""; 0]);
    assert_eq!(first_image(&import(&["--fetch", "--allow-private"], &mets).document())["height"], 90);
}

fn mets_files(folder: &str) -> Vec<PathBuf> {
    let paths = corpus(folder).read_dir().unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "xml")).collect()
}

fn scorer(files: &[&Path]) -> String {
    let output = Command::new("python3").arg(corpus("../import_score.py")).args(files).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success(), "{files:?}: {text}{}", String::from_utf8_lossy(&output.stderr));
    text
}

fn assert_sound(outcome: &Outcome, file: &Path) {
    assert_eq!(outcome.status, 0, "{file:?}: {}", outcome.stderr);
    let check = iiif(&["check", "-"], &outcome.stdout);
    assert_eq!(check.status, 0, "{file:?}: {}", check.stdout);
    assert!(!outcome.stdout.contains("file:"), "{file:?}");
}

#[test]
#[ignore = "needs the corpus and Python"]
fn published_mets_passes_the_scorer_and_the_check() {
    let (files, result) = (mets_files("mets"), tempfile::NamedTempFile::new().unwrap());
    assert_eq!(files.len(), 51);
    for file in files {
        let options = scorer(&[&file]);
        let outcome = iiif(&Vec::from_iter(["import"].into_iter().chain(options.lines()).chain(file.to_str())), "");
        assert_sound(&outcome, &file);
        std::fs::write(&result, outcome.stdout).unwrap();
        scorer(&[&file, result.path()]);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn published_mets_of_other_profiles_names_the_option_that_imports_it() {
    let files = mets_files("mets/odd");
    assert_eq!(files.len(), 6);
    for file in files {
        let mets = std::fs::read_to_string(&file).unwrap();
        let refusal = import(&["--size", "30x40"], &mets);
        let option = match refusal.stderr.contains("--image-service") {
            true => ["--image-service", "https://example.org/iiif/{stem}"],
            false => ["--address", "https://example.org/files/mets.xml"],
        };
        assert!(refusal.status == 1 && refusal.stderr.contains(option[0]), "{file:?}: {}", refusal.stderr);
        assert_sound(&import(&["--size", "30x40", option[0], option[1]], &mets), &file);
    }
}
