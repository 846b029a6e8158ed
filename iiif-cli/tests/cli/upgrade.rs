//! `iiif upgrade`.

use crate::{book_with, folder, iiif, iiif_in, text_of};
use serde_json::{Value, json};

/// A one-page book in Presentation 2.
pub fn old_book() -> Value {
    json!({
        "@context": "http://iiif.io/api/presentation/2/context.json",
        "@id": "https://example.org/v2/book", "@type": "sc:Manifest", "label": "Book",
        "sequences": [{"@type": "sc:Sequence", "canvases": [{
            "@id": "https://example.org/canvas/1", "@type": "sc:Canvas", "label": "1", "width": 300, "height": 400,
            "images": [{
                "@type": "oa:Annotation", "motivation": "sc:painting", "on": "https://example.org/canvas/1",
                "resource": {"@id": "https://example.org/v2/1.png", "@type": "dctypes:Image", "format": "image/png"}
            }]
        }]}]
    })
}

#[test]
fn the_document_goes_to_standard_output_and_passes_the_check() {
    let outcome = iiif(&["upgrade", "-"], old_book().to_string());
    assert_eq!(outcome.document()["label"], json!({"none": ["Book"]}));
    assert!(outcome.stderr.ends_with("upgraded 1 file; 1 warning left\n"), "{}", outcome.stderr);
    assert_eq!(iiif(&["check", "-"], &outcome.stdout).status, 0);
    assert!(iiif(&["check", "-"], old_book().to_string()).stdout.contains("iiif upgrade"));
}

#[test]
fn text_gets_the_language_and_ids_move_but_for_images() {
    let rebase = "https://example.org/v2/=https://example.org/?v=3&id=";
    let book = iiif(&["upgrade", "--language", "en", "--rebase", rebase, "-"], old_book().to_string()).document();
    assert_eq!((&book["id"], &book["label"]), (&json!("https://example.org/?v=3&id=book"), &json!({"en": ["Book"]})));
    assert_eq!(book["items"][0]["items"][0]["items"][0]["body"]["id"], "https://example.org/v2/1.png");
}

#[test]
fn a_decision_is_reported_at_its_line_in_the_old_text() {
    let mut book = old_book();
    book["license"] = json!("https://example.org/terms");
    let text = format!("{book:#}");
    let outcome = iiif(&["upgrade", "-"], &text);
    let place = format!("<stdin>:{}:", text.lines().count() - 1);
    assert!(
        outcome.status == 0 && outcome.stderr.contains("warning[upgrade-") && outcome.stderr.contains(&place),
        "{}",
        outcome.stderr
    );
}

#[test]
fn version_3_passes_through_byte_for_byte() {
    let text = book_with("label", json!("Book")).replace("  ", "\t");
    let outcome = iiif(&["upgrade", "--language", "en", "-"], &text);
    assert_eq!((outcome.status, &outcome.stdout), (0, &text));
    assert!(outcome.stderr.contains("1 error, 1 warning left"), "{}", outcome.stderr);
}

#[test]
fn a_wrong_call_exits_with_2_and_says_why() {
    let site = folder([("a.json", old_book().to_string())]);
    for (arguments, hint) in [
        ("upgrade .", "`--out FOLDER`"),
        ("upgrade a.json a.json", "`--out FOLDER`"),
        ("upgrade --language en_GB a.json", "en_GB"),
        ("upgrade --rebase https://example.org/ a.json", "two http(s) addresses"),
        ("upgrade --rebase =https://example.org/ a.json", "two http(s) addresses"),
        ("upgrade --out a.json a.json", "is a file"),
        ("upgrade --out new -", "standard input has no name"),
    ] {
        let outcome = iiif_in(&site, arguments);
        assert!(
            outcome.status == 2 && outcome.stdout.is_empty() && outcome.stderr.contains(hint),
            "{}",
            outcome.stderr
        );
    }
}

#[test]
fn a_folder_is_mirrored_past_a_bad_file() {
    let (old, new) = (old_book().to_string(), book_with("label", json!("Book")));
    let site = folder([("in/a.json", "<html>"), ("in/b/c.jsonld", &old), ("in/d.json", &new), ("lone/e.txt", &old)]);
    let outcome = iiif_in(&site, "upgrade --out out/v3 in lone/e.txt");
    assert!(outcome.status == 2 && outcome.stdout.is_empty() && outcome.stderr.contains("a.json:1:1"));
    assert!(outcome.stderr.contains("upgraded 2 files, and passed on 1 in version 3 unchanged;"), "{}", outcome.stderr);
    let upgraded = iiif(&["upgrade", "-"], &old).stdout;
    assert_eq!(
        ["b/c.jsonld", "d.json", "e.txt"].map(|name| text_of(&site, &format!("out/v3/{name}"))),
        [&*upgraded, &new, &upgraded]
    );
    assert!(!site.path().join("out/v3/a.json").exists());

    let permissions = |name| site.path().join(name).metadata().unwrap().permissions();
    assert_eq!(permissions("out/v3/d.json"), permissions("in/d.json"));
}

#[test]
fn no_input_is_overwritten() {
    let old = old_book().to_string();
    let site = folder([("in/a.json", &old), ("in/sub/a.json", &old)]);
    let mut calls = vec![
        "--out in in",
        "--out in in/a.json",
        "--out absent/../in in",
        "--out in/sub in",
        "--out in in/sub in/a.json",
    ];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("in", site.path().join("alias")).unwrap();
        calls.push("--out alias in");
    }
    for arguments in calls {
        let outcome = iiif_in(&site, &format!("upgrade {arguments}"));
        assert!(
            outcome.status == 2 && outcome.stderr.contains("will not overwrite"),
            "{arguments}: {}",
            outcome.stderr
        );
        assert_eq!([text_of(&site, "in/a.json"), text_of(&site, "in/sub/a.json")], [&*old; 2]);
    }
}

#[test]
fn two_inputs_never_share_an_output() {
    let [first, second] = ["First", "Second"].map(|label| old_book().to_string().replace("Book", label));
    let site = folder([("a/book.json", first), ("b/book.json", second)]);
    let outcome = iiif_in(&site, "upgrade --out out a/book.json b/book.json");
    assert!(outcome.status == 2 && outcome.stderr.contains("name a folder that holds both"), "{}", outcome.stderr);
    assert!(text_of(&site, "out/book.json").contains("First"));
}

#[test]
fn a_second_run_does_not_take_its_own_output_for_input() {
    let site = folder([("a.json", old_book().to_string())]);
    let [first, second] = [(); 2].map(|()| iiif_in(&site, "upgrade --out v3 ."));
    assert_eq!((first.status, second.status, first.stderr), (0, 0, second.stderr));
    assert!(site.path().join("v3/a.json").exists() && !site.path().join("v3/v3").exists());
}

#[test]
fn only_an_earlier_result_is_replaced() {
    let old = old_book().to_string();
    let site = folder([("v2/a.json", &old)]);
    for options in ["", " --language en", " --rebase https://example.org/v2=https://example.org/v3", ""] {
        iiif_in(&site, &format!("upgrade --out v3 v2{options}")).assert_says(0, "upgraded 1 file");
        assert_eq!(text_of(&site, "v3/a.json"), iiif_in(&site, &format!("upgrade v2/a.json{options}")).stdout);
    }
    iiif_in(&site, "upgrade --out v2 v3").assert_says(2, "no earlier result");
    assert_eq!(text_of(&site, "v2/a.json"), old);

    for other in [r#"{"name": "site"}"#, "notes", &book_with("label", json!({"en": ["Written by hand"]}))] {
        std::fs::write(site.path().join("v3/a.json"), other).unwrap();
        iiif_in(&site, "upgrade --out v3 v2").assert_says(2, "no earlier result");
        assert_eq!(text_of(&site, "v3/a.json"), other);
    }
}

#[test]
fn rebasing_version_3_points_to_the_command_for_that() {
    let arguments = ["upgrade", "--rebase", "https://example.org/=https://example.com/", "-"];
    iiif(&arguments, book_with("label", json!({"en": ["Book"]}))).assert_says(0, "`iiif rebase OLD=NEW`");
    assert!(!iiif(&arguments, old_book().to_string()).stderr.contains("iiif rebase"));
}

#[test]
fn the_report_can_be_json() {
    let mut book = old_book();
    book["license"] = json!("https://example.org/terms");
    let site = folder([("in/a.json", book.to_string()), ("in/b.json", "[]".into())]);
    let written = iiif_in(&site, "upgrade --format json --out out in");
    assert_eq!((written.status, &*written.stderr), (1, ""));
    for finding in ["in/a.json upgrade-moved warning", "in/b.json wrong-value-type error"] {
        assert!(written.findings().contains(&finding.to_owned()), "{}", written.stdout);
    }
    let printed = iiif_in(&site, "upgrade --format json in/a.json");
    assert_eq!(printed.stdout, text_of(&site, "out/a.json"));
    assert!(
        !printed.stderr.is_empty() && printed.stderr.lines().all(|line| serde_json::from_str::<Value>(line).is_ok())
    );
}

#[test]
fn the_provider_gets_the_name_that_is_given() {
    let mut book = old_book();
    book["logo"] = json!("https://example.org/logo.png");
    let upgraded = iiif(&["upgrade", "--provider", "Harbour Library", "--language", "en", "-"], book.to_string());
    assert_eq!(upgraded.document()["provider"][0]["label"], json!({"en": ["Harbour Library"]}));
}
