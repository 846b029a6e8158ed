//! Programs that share no code with ours judge what is written for the corpus.

use crate::corpus::{corpus, corpus_files, workspace};
use iiif_builder::v2::Downgrade;
use iiif_builder::{Document, Reader, Rule, TopLevel, Upgrade};
use serde_json::Value;
use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

fn upgraded(text: &str) -> Option<Document> {
    let reading = Reader::new().upgrade(Upgrade::new()).read(text).ok()?;
    let is_sound = !reading.document().check().iter().any(|it| it.severity() == iiif_builder::Severity::Error);
    is_sound.then(|| reading.into_document())
}

/// Each document of the corpus that has no error once it is read, with a name for its file.
fn sound_documents() -> Vec<(String, Document)> {
    let folders = ["cookbook", "validator", "wild", "published-3", "presentation-2", "cases", "reported"];
    let files = folders.into_iter().flat_map(|folder| corpus_files(folder).into_iter().map(move |file| (folder, file)));
    files
        .filter_map(|(folder, (name, text))| Some((format!("{folder}-{}", name.replace('/', "-")), upgraded(&text)?)))
        .collect()
}

fn output_of(command: &mut Command) -> String {
    let output =
        command.output().unwrap_or_else(|error| panic!("{command:?}: {error}; run iiif-builder/tests/v2/install"));
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn has_image(document: &Document) -> bool {
    let Document::Manifest(manifest) = document else { return false };
    manifest.items.iter().any(|canvas| canvas.size().is_some() && canvas.images().next().is_some())
}

#[test]
#[ignore = "needs the corpus and iiif-prezi: set IIIF_CORPUS, and run iiif-builder/tests/v2/install"]
fn the_official_reader_takes_every_manifest_of_images() {
    let folder = tempfile::tempdir().unwrap();
    let manifests = Vec::from_iter(sound_documents().into_iter().filter(|(_, document)| has_image(document)));
    for (name, manifest) in &manifests {
        let old = Downgrade::new().write(manifest).unwrap_or_else(|error| panic!("{name}: {error}"));
        std::fs::write(folder.path().join(name), old.json()).unwrap();
    }
    // The reader must refuse version 3, or its silence would prove nothing.
    std::fs::write(folder.path().join("~3.json"), manifests[0].1.to_json().unwrap()).unwrap();
    let here = workspace().join("iiif-builder/tests/v2");
    let refused =
        output_of(Command::new(here.join(".venv/bin/python")).arg(here.join("validate.py")).arg(folder.path()));
    println!("{} Manifests", manifests.len());
    assert!(manifests.len() > 200 && refused.starts_with("~3.json") && refused.lines().count() == 1, "{refused}");
}

/// What `upgrade_score.py` finds lost between each `N-before.json` and `N-after.json` in a folder.
fn losses(folder: &Path) -> String {
    const SCORE: &str = "import glob, json, sys, upgrade_score
for old in sorted(glob.glob(sys.argv[1] + '/*-before.json')):
    pair = (json.loads(open(path, 'rb').read()) for path in (old, old.replace('-before.', '-after.')))
    for fault in upgrade_score.faults(*pair): print(old.rsplit('/')[-1], fault)";
    output_of(Command::new("python3").args(["-B", "-c", SCORE]).arg(folder).env("PYTHONPATH", corpus("..")))
}

#[test]
#[ignore = "needs the corpus: set IIIF_CORPUS"]
fn upgrading_downgrading_and_upgrading_again_loses_nothing() {
    let (folder, mut count) = (tempfile::tempdir().unwrap(), 0);
    for (name, text) in corpus_files("presentation-2") {
        let Some(first) = upgraded(&text) else { continue };
        let old = match Downgrade::new().write(&first) {
            Ok(old) => old,
            // This is an extension for recordings, which Presentation 2 itself cannot show.
            Err(error) if text.contains("\"mediaSequences\"") && error.errors()[0].rule() == Rule::NotInVersion2 => {
                println!("skipped {name}, which has no images");
                continue;
            }
            Err(error) => panic!("{name}: {error}"),
        };
        let second = upgraded(old.json()).unwrap_or_else(|| panic!("{name} comes back with errors: {}", old.json()));
        let stem = name.replace('/', "-");
        std::fs::write(folder.path().join(format!("{stem}-before.json")), &text).unwrap();
        std::fs::write(folder.path().join(format!("{stem}-after.json")), second.to_json().unwrap()).unwrap();
        count += 1;
    }
    println!("{count} documents");
    let losses = losses(folder.path());
    assert!(count > 150 && losses.is_empty(), "{count} documents:\n{losses}");
}

/// Each string and number, with its pointer.
fn leaves(value: &Value, pointer: String, found: &mut Vec<(String, String)>) {
    match value {
        Value::Array(items) => items.iter().zip(0..).for_each(|(it, at)| leaves(it, format!("{pointer}/{at}"), found)),
        Value::Object(all) => all.iter().for_each(|(key, it)| leaves(it, format!("{pointer}/{key}"), found)),
        Value::String(text) => found.push((pointer, text.clone())),
        other => found.push((pointer, other.to_string())),
    }
}

#[test]
#[ignore = "needs the corpus: set IIIF_CORPUS"]
fn every_value_is_written_or_reported() {
    // A finding stands for others of its kind, so positions do not count.
    let shape = |pointer: &str| {
        String::from_iter(pointer.split('/').filter(|step| step.parse::<u32>().is_err()).map(|step| format!("{step}/")))
    };
    let mut silent = BTreeSet::new();
    for (name, document) in sound_documents() {
        let Ok(old) = Downgrade::new().write(&document) else { continue };
        let (mut before, mut after) = (Vec::new(), Vec::new());
        leaves(&serde_json::to_value(&document).unwrap(), String::new(), &mut before);
        leaves(&serde_json::from_str(old.json()).unwrap(), String::new(), &mut after);
        let written = BTreeSet::from_iter(after.iter().flat_map(|(_, text)| text.split(['#', ':']).chain([&**text])));
        let is_label = |finding: &&iiif_builder::Finding| finding.message().contains("requires a label");
        let reported =
            BTreeSet::from_iter(old.findings().iter().filter(|it| !is_label(it)).map(|it| shape(it.pointer())));
        for (pointer, text) in before.iter().filter(|(_, text)| !written.contains(&**text)) {
            let place = shape(pointer);
            // Types, levels, tags and Sequences are respelt, and the page of a Canvas's images is only a wrapper.
            let is_form = place.contains("@context/")
                || place.ends_with("type/")
                || (place == "/structures/behavior/" && text == "sequence")
                || place.ends_with("/conformsTo/")
                || (place.ends_with("/profile/") && text.starts_with("level"))
                || (place.ends_with("/purpose/") && text == "tagging")
                || place == "/items/items/id/"
                || (place.contains("requiredStatement/label/") && text == "Attribution");
            if !is_form && !reported.iter().any(|reported| place.starts_with(reported)) {
                silent.insert(format!("{name} {place} {text:.50}"));
            }
        }
    }
    assert!(silent.is_empty(), "{}", Vec::from_iter(silent).join("\n"));
}
