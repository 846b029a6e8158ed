//! The properties and the figures, on the corpus.

use crate::corpus::corpus_files;
use crate::properties;
use iiif_model::{Fixer, Severity};
use std::collections::BTreeMap;

#[test]
#[ignore = "needs the corpus"]
fn the_properties_hold_for_every_file() {
    properties::assert_all(corpus_files(""));
}

/// With `--nocapture`, it lists the errors that are left in each document.
#[test]
#[ignore = "needs the corpus"]
fn most_published_documents_become_free_of_errors() {
    let files = corpus_files("published-3");
    let counts = [("safe", Fixer::new()), ("unsafe", Fixer::new().with_unsafe())].map(|(kind, fixer)| {
        let is_sound = |(name, text): &&(String, String)| {
            let left = fixer
                .fix_text(text)
                .map_or_else(|error| vec![error.finding().clone()], |fixed| fixed.remaining().into());
            let mut errors = BTreeMap::new();
            for error in left.iter().filter(|finding| finding.severity() == Severity::Error) {
                errors.entry(error.rule()).or_insert((0, error)).0 += 1;
            }
            for (rule, (count, first)) in &errors {
                println!("{kind}\t{name}\t{count} {rule}\t{}\t{}", first.pointer(), first.message());
            }
            errors.is_empty()
        };
        files.iter().filter(is_sound).count()
    });
    println!(
        "of {} documents, {} are free of errors after safe fixes, and {} after all",
        files.len(),
        counts[0],
        counts[1]
    );
    assert!(counts[0] >= 58 && counts[1] >= 85, "{counts:?}");
}
