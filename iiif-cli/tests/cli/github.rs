//! `iiif check --format github`.

use crate::{book, book_with, folder, iiif, iiif_in};
use serde_json::json;

#[test]
fn each_finding_is_an_annotation_at_its_place() {
    let site = folder([("maps/a.json", book_with("label", json!({})))]);
    let outcome = iiif_in(&site, "check --format github --advice ./maps/a.json");
    let error = "::error file=maps/a.json,line=5,col=3,title=empty-label::this Manifest's label has no text\
                 %0Aat: /label%0Ahelp: write the name that readers should see\n";
    assert!(outcome.status == 1 && outcome.stdout.contains(error), "{}", outcome.stdout);
    assert!(outcome.stdout.contains("::warning file=maps/a.json,line=1,col=1,title=missing-thumbnail::"));
    assert!(outcome.stdout.contains("::notice file=maps/a.json,line=1,col=1,title=missing-summary::"));
}

#[test]
fn a_document_cannot_start_a_command_of_its_own() {
    let text = book_with("label", json!({"%0A\r\n::stop-commands::x": ["a"]}));
    let printed = iiif(&["check", "--format", "github", "--allow", "missing-thumbnail", "-"], text).stdout;
    assert!(printed.lines().count() == 1 && !printed.contains('\r') && printed.contains("%250A"), "{printed}");
}

#[test]
#[cfg(unix)]
fn a_file_name_cannot_add_a_property() {
    let site = folder([("a,line=9::50%\n.json", book_with("label", json!({})))]);
    assert!(
        iiif_in(&site, "check --format github .").stdout.contains("::error file=a%2Cline=9%3A%3A50%25%0A.json,line=5,")
    );
}

#[test]
fn only_what_github_shows_is_printed_and_errors_come_first() {
    let text = |number| if number < 15 { book(1).to_string() } else { book_with("label", json!({})) };
    let site = folder((0..27).map(|number| (format!("{number:02}.json"), text(number))));
    let outcome = iiif_in(&site, "check --format github .");
    let levels = Vec::from_iter(outcome.stdout.lines().map(|line| line.split(' ').next().unwrap()));
    assert_eq!(levels, [["::error"; 10], ["::warning"; 10]].concat());
    outcome.assert_says(1, "left out 19 more");
    outcome.assert_says(1, "12 errors, 27 warnings");
}
