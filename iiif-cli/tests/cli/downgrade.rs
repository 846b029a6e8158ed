//! `iiif downgrade`.

use crate::upgrade::old_book;
use crate::{book, folder, iiif, iiif_in, text_of};
use serde_json::json;

#[test]
fn the_document_moves_and_its_canvases_stay_and_each_decision_has_its_line() {
    let rebase = "https://example.org=https://example.org/v2";
    let outcome = iiif(&["downgrade", "--rebase", rebase, "-"], format!("{:#}", book(1)));
    let old = outcome.document();
    assert_eq!([&old["@id"], &old["@type"]], ["https://example.org/v2/book", "sc:Manifest"]);
    assert_eq!(old["sequences"][0]["canvases"][0]["@id"], "https://example.org/book/1");
    for part in ["warning[downgrade-changed]", "<stdin>:11:5", "downgraded 1 file\n"] {
        outcome.assert_says(0, part);
    }
}

#[test]
fn a_folder_is_mirrored_past_a_recording() {
    let mut recording = book(1);
    recording["items"][0] = json!({"id": "https://example.org/side-a", "type": "Canvas", "duration": 60});
    let old = old_book().to_string();
    let site = folder([
        ("in/a.json", recording.to_string()),
        ("in/b/c.json", book(2).to_string()),
        ("in/d.json", old.clone()),
    ]);
    let outcome = iiif_in(&site, "downgrade --out out in");
    outcome.assert_says(1, "error[not-in-version-2]");
    outcome.assert_says(1, "downgraded 1 file, and passed on 1 in version 2 unchanged (1 other input failed)");
    assert_eq!(
        [text_of(&site, "out/b/c.json"), text_of(&site, "out/d.json")],
        [iiif_in(&site, "downgrade in/b/c.json").stdout, old]
    );
    assert!(!site.path().join("out/a.json").exists());

    assert_eq!(iiif_in(&site, "downgrade in/a.json").stdout, "");
    let findings = iiif_in(&site, "downgrade --format json --out out in").findings();
    assert!(findings.contains(&"in/a.json not-in-version-2 error".to_owned()), "{findings:?}");
}

#[test]
fn an_earlier_result_is_replaced_and_an_original_is_not() {
    let original = format!("{:#}\n", old_book());
    let site = folder([("v2/a.json", &original)]);
    iiif_in(&site, "upgrade --out v3 v2").assert_says(0, "");
    iiif_in(&site, "downgrade --out v2 v3").assert_says(2, "no earlier result");
    iiif_in(&site, "downgrade --out v3 v2").assert_says(2, "no earlier result");
    assert_eq!(text_of(&site, "v2/a.json"), original);

    for options in ["", " --rebase https://example.org/v2=https://example.org/old", ""] {
        iiif_in(&site, &format!("downgrade --out out v3{options}")).assert_says(0, "downgraded 1 file");
        assert_eq!(text_of(&site, "out/a.json"), iiif_in(&site, &format!("downgrade v3/a.json{options}")).stdout);
    }
}
