//! The rules' names, and docs/rules.md, which is made from the rules.

use iiif_model::{Rule, Severity};
use std::fmt::Write;

const INTRODUCTION: &str = "\
# Rules

`build()`, the macros and `iiif check` run the same rules. A rule's name never changes, and `iiif explain RULE`
prints its entry. [Fixes](fixes.md) lists what `iiif fix` does about them. Under Basis, a bare number is a section of
[Presentation 3.0](https://iiif.io/api/presentation/3.0/).

This page is generated from `iiif-model/src/finding/rule.rs` by `IIIF_UPDATE_DOCS=1 cargo test -p iiif-model catalogue`.
";

const SECTIONS: [(Severity, &str, &str); 3] = [
    (Severity::Error, "Errors", "The document breaks a MUST, or cannot be read or built."),
    (Severity::Warning, "Warnings", "A thumbnail is missing or poor, or something else breaks or slows a viewer."),
    (Severity::Advice, "Advice", "The specification recommends otherwise. Advice is reported only on request."),
];

const BEYOND_A_DOCUMENT: &str = "
## What no document can show

These MUSTs concern the server, the content or the publisher's meaning, so a document alone cannot show them.
`iiif check --follow` checks that ids can be fetched, the CORS headers and external pages. The rest are not checked,
and nor are the MUSTs for clients.

| Section | Requirement |
|---|---|
| 3.2 id, 5.2 | A resource's id is the address at which it is published, and a Manifest's id returns the Manifest. |
| 3.2 id, 6.3 | A resource that is only referred to can be fetched. |
| 3.2 profile | A profile that is not a URI is in the registry, which changes apart from the specification. |
| 3.3.1 homepage | A `homepage` can be shown to a reader, and is the object's own page. |
| 3.3.1 rendering | A `rendering` can be shown to a reader, with no splash page before it. |
| 3.3.1 services | Each resource that a shared service applies to names it in `service`. |
| 3.3.1 seeAlso | A `seeAlso` id stands for one representation in one format. |
| 4.4 | Text is in the language that its key names, and `none` is used where that is unknown. |
| 4.6 | An extension's context uses scoped contexts. |
| 5.3 | Content that is derived from a Canvas, such as a transcription, has the motivation `supplementing`. |
| 5.3, 5.5 | The Annotations in an external page have the right motivation and target. With the page at hand, `Manifest::check_page` checks that. |
| 5.4 | A Range lists every Canvas that belongs to it. |
| 5.7 | Content can be obtained at its id. |
| 6.3 | The server sends CORS headers. |
";

fn page() -> String {
    let mut page = INTRODUCTION.to_owned();
    for (severity, title, meaning) in SECTIONS {
        write!(page, "\n## {title}\n\n{meaning}\n\n| Rule | What it asks | Basis |\n|---|---|---|\n").unwrap();
        for rule in Rule::all().iter().filter(|rule| rule.severity() == severity) {
            writeln!(page, "| `{rule}` | {} | {} |", rule.explanation(), rule.basis()).unwrap();
        }
    }
    page + BEYOND_A_DOCUMENT
}

/// Compares a generated page with the one in docs/, or writes it there if that is asked for.
pub fn assert_current(name: &str, page: &str) {
    let path = format!("{}/../docs/{name}", env!("CARGO_MANIFEST_DIR"));
    if std::env::var_os("IIIF_UPDATE_DOCS").is_some() {
        std::fs::write(&path, page).unwrap();
    }
    let is_current = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n") == page;
    assert!(is_current, "docs/{name} is stale: run `IIIF_UPDATE_DOCS=1 cargo test -p iiif-model the_manual`");
}

#[test]
fn the_manual_lists_the_present_rules() {
    assert_current("rules.md", &page());
}

#[test]
fn each_name_is_kebab_case_and_leads_back_to_its_rule() {
    for rule in Rule::all() {
        assert!(rule.name().bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-')), "{rule}");
        assert_eq!(rule.name().parse(), Ok(*rule));
    }
}

#[test]
fn a_misspelt_name_gets_the_right_one() {
    assert!("missing_thumbnails".parse::<Rule>().unwrap_err().to_string().contains("`missing-thumbnail`"));
}
