//! The documents of the corpus.

use crate::corpus::{corpus, corpus_files};
use crate::fixture::Outcome;
use iiif_model::{Reader, Severity, Upgrade};
use serde_json::Value;
use std::collections::BTreeMap;
use std::process::Command;

/// The files whose own faults no upgrade can fix, with the rules that they break.
const WITH_ERRORS: &[(&str, &[&str])] = &[
    // Its articles are measured on the full scan, which is larger than the Canvas.
    ("nlw-newspaper.json", &["outside-canvas"]),
    // Its SVG has `...` in place of the path.
    ("recolnat-anno-list-choice.json", &["malformed-svg"]),
    // It lists two Canvases twice.
    ("wellcome-auth-megamix.json", &["duplicate-id"]),
];

/// Prints what the scorer, which stands beside the corpus, finds lost from each file of a folder.
const SCORE: &str = "
import json, pathlib, runpy, sys
faults = runpy.run_path(sys.argv[1])['faults']
for new in sorted(pathlib.Path(sys.argv[3]).iterdir()):
    print(new.name, faults(json.loads(pathlib.Path(sys.argv[2], new.name).read_bytes()), json.loads(new.read_bytes())))
";

fn upgraded(text: &str) -> String {
    serde_json::to_string(Reader::new().upgrade(Upgrade::new()).read(text).unwrap().document()).unwrap()
}

#[test]
#[ignore = "needs the corpus and Python 3"]
fn nothing_is_lost() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("upgraded-{}", std::process::id()));
    std::fs::create_dir_all(&folder).unwrap();
    let files = corpus_files("presentation-2");
    files.iter().for_each(|(name, text)| std::fs::write(folder.join(name), upgraded(text)).unwrap());
    let paths = [corpus("../upgrade_score.py"), corpus("presentation-2"), folder.clone()];
    let run = Command::new("python3").args(["-B", "-c", SCORE]).args(paths).output().expect("Python 3 is installed");
    std::fs::remove_dir_all(folder).unwrap();

    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    let scores = String::from_utf8(run.stdout).unwrap();
    assert_eq!((scores.lines().count(), files.len()), (177, 177));
    assert_eq!(scores.lines().filter(|line| !line.ends_with(" []")).collect::<Vec<_>>(), [""; 0]);
}

#[test]
#[ignore = "needs the corpus"]
fn the_results_are_free_of_errors_and_repeatable() {
    let (files, mut faulty) = (corpus_files("presentation-2"), BTreeMap::new());
    for (name, text) in &files {
        let outcome = Outcome::of(&serde_json::from_str(text).unwrap(), Upgrade::new());
        assert_eq!(outcome.new.to_string(), upgraded(text), "{name}");
        let left = outcome.reading.findings().iter().filter(|it| it.severity() == Severity::Error && !it.is_repaired());
        let mut rules: Vec<_> = left.map(|finding| finding.rule().name()).collect();
        assert_eq!(rules.len(), outcome.errors().len(), "{name}");
        rules.sort_unstable();
        rules.dedup();
        if !rules.is_empty() {
            faulty.insert(name.as_str(), rules);
        }
    }
    assert_eq!(faulty, WITH_ERRORS.iter().map(|(name, rules)| (*name, rules.to_vec())).collect());
    assert_eq!((files.len(), files.len() - faulty.len()), (177, 174));
}

#[test]
#[ignore = "needs the corpus"]
fn the_cookbook_pair_agrees() {
    let read = |name: &str| -> Value {
        serde_json::from_slice(&std::fs::read(corpus("cookbook/0057-publishing-v2-and-v3").join(name)).unwrap())
            .unwrap()
    };
    let (mut new, mut published) =
        (Outcome::of(&read("manifest-v2.json"), Upgrade::new().language("en")).new, read("manifest-v3.json"));
    // The recipe leaves out the Canvas's label, and version 2 has no id for the page.
    assert_eq!(new["items"][0].as_object_mut().unwrap().remove("label").unwrap()["en"][0], "p. 1");
    published["items"][0]["items"][0]["id"] = format!("{}/page/1", new["id"].as_str().unwrap()).into();
    assert_eq!(new, published);
}
