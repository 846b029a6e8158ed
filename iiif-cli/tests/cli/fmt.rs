//! `iiif fmt`.

use crate::{book, book_with, command, folder, iiif, iiif_in, run, text_of};
use serde_json::{Value, json};

#[test]
fn only_layout_and_key_order_change() {
    let mut original = book(2);
    original["ex:notes"] = json!({"z": [1.5, null, "\u{7f}é"], "a": 90});
    original["items"][0]["width"] = json!("wide");
    let reversed: Value = original.as_object().unwrap().clone().into_iter().rev().collect();
    let outcome = iiif(&["fmt", "-"], reversed.to_string());
    assert_eq!(outcome.document(), original);
    assert!(outcome.stdout.starts_with("{\n  \"@context\":") && outcome.stdout.ends_with("\n}\n"));
    assert!(outcome.stderr.contains("error[wrong-value-type]"));
    assert_eq!(iiif(&["fmt", "-"], &outcome.stdout).stdout, outcome.stdout);

    let compact = iiif(&["fmt", "--compact", "-"], &outcome.stdout);
    assert_eq!((compact.document(), compact.stdout.lines().count()), (original, 1));
}

#[test]
fn repairs_need_the_flag_and_leave_the_file_alone() {
    let (file, text) = (tempfile::NamedTempFile::new().unwrap(), book_with("label", json!("Book")));
    std::fs::write(&file, &text).unwrap();
    let refused = run(command(&["fmt"]).arg(file.path()), "");
    assert_eq!((refused.status, &*refused.stdout), (1, ""));
    assert!(refused.stderr.ends_with("pass `--repair` to make them\n"));

    let repaired = run(command(&["fmt", "--repair"]).arg(file.path()), "");
    assert_eq!(repaired.document()["label"], json!({"none": ["Book"]}));
    assert!(repaired.stderr.contains("error[expected-language-map]"));
    assert_eq!(std::fs::read_to_string(&file).unwrap(), text);
}

#[test]
fn a_document_that_would_lose_data_is_refused() {
    for entries in [r#"1, "ex:a": 2"#, "123456789012345678901234567890", "1e-400"] {
        let outcome = iiif(&["fmt", "--repair", "-"], book_with("ex:a", json!("?")).replace("\"?\"", entries));
        assert_eq!((outcome.status, &*outcome.stdout), (1, ""));
        assert!(outcome.stderr.contains("would lose data"));
    }
}

#[test]
fn what_is_no_document_is_refused() {
    let outcomes = [iiif(&["fmt", "-"], "{,}"), iiif(&["fmt", "-"], "{}"), iiif(&["fmt", "."], "")];
    assert_eq!(outcomes.each_ref().map(|outcome| (outcome.status, &*outcome.stdout)), [(2, ""), (1, ""), (2, "")]);
    assert!(outcomes[2].stderr.contains("it is a folder"));
}

#[test]
fn a_folder_is_checked_and_written() {
    let (loose, faulty) = (book(1).to_string(), book_with("label", json!("Book")));
    let standard = iiif(&["fmt", "-"], &loose).stdout;
    let site = folder([("in/a.json", &loose), ("in/b.json", &standard), ("faulty.json", &faulty)]);
    let checked = iiif_in(&site, "fmt --check in");
    assert_eq!((checked.status, &*checked.stdout.replace('\\', "/")), (1, "would format in/a.json\n"));
    assert_eq!((&*checked.stderr, text_of(&site, "in/a.json")), ("would format 1 of 2 files\n", loose));

    iiif_in(&site, "fmt --write in faulty.json").assert_says(1, "faulty.json needs repairs");
    assert_eq!([text_of(&site, "in/a.json"), text_of(&site, "faulty.json")], [standard, faulty]);
    iiif_in(&site, "fmt --write --repair .").assert_says(0, "formatted 1 of 3 files");
    assert_eq!(iiif_in(&site, "fmt --check .").status, 0);
}
