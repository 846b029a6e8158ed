//! What holds without the corpus: every recipe builds, prints and is in the manual.

use crate::slips;
use iiif_builder::{Reader, Severity, TopLevel};
use iiif_examples::cookbook::{RECIPES, command};
use iiif_tests::workspace;
use serde_json::Value;
use std::collections::BTreeSet;

fn manual() -> String {
    std::fs::read_to_string(workspace().join("docs/cookbook.md")).unwrap()
}

/// Standard output and standard error.
fn run(names: &[&str]) -> (String, String) {
    let (mut out, mut err) = (Vec::new(), Vec::new());
    command(names, &mut out, &mut err).unwrap();
    (String::from_utf8(out).unwrap(), String::from_utf8(err).unwrap())
}

#[test]
fn every_recipe_has_no_errors_and_reads_back_equal() {
    for recipe in RECIPES {
        let documents = (recipe.build)().unwrap_or_else(|error| panic!("{}: {error}", recipe.name));
        assert!(!documents.is_empty(), "{}", recipe.name);
        for built in documents {
            let reading = Reader::new().read(built.to_json().unwrap()).unwrap();
            let errors: Vec<_> =
                reading.findings().iter().filter(|found| found.severity() == Severity::Error).collect();
            assert!(errors.is_empty() && !reading.was_repaired(), "{}: {errors:?}", built.id());
            assert_eq!(reading.document(), built.document());
        }
    }
}

#[test]
fn every_recipe_has_one_file_that_links_to_it() {
    let folder = workspace().join("examples/cookbook");
    let names = folder.read_dir().unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let files: BTreeSet<_> = names.filter(|name| name.starts_with("r0")).collect();
    assert_eq!(Vec::from_iter(files), RECIPES.iter().map(|recipe| recipe.file).collect::<Vec<_>>());

    for recipe in RECIPES {
        let link = format!("//! <https://iiif.io/api/cookbook/recipe/{}/>", recipe.name);
        assert!(std::fs::read_to_string(folder.join(recipe.file)).unwrap().contains(&link), "{}", recipe.file);
    }
}

#[test]
fn the_manual_lists_every_recipe() {
    let manual = manual();
    let rows: Vec<_> = manual.lines().filter(|line| line.starts_with("| [0")).collect();
    assert_eq!(rows.len(), RECIPES.len());
    for (row, recipe) in rows.into_iter().zip(RECIPES) {
        let link = format!("[{}](https://iiif.io/api/cookbook/recipe/{}/)", recipe.number(), recipe.name);
        let (subject, file) = (recipe.subject, recipe.file);
        assert_eq!(row, format!("| {link} | [{subject}](../examples/cookbook/{file}) |"));
    }
}

#[test]
fn the_manual_lists_the_recipes_that_have_slips() {
    let (manual, slips) = (manual(), slips::all());
    let cells = manual.lines().filter(|line| line.starts_with("| 0")).filter_map(|row| row.split('|').nth(1));
    let listed: BTreeSet<_> = cells.flat_map(|cell| cell.trim().split(", ")).collect();
    assert_eq!(listed, slips.iter().map(|slip| &slip.file[..4]).collect());
}

#[test]
fn with_no_argument_the_program_lists_the_recipes() {
    let (out, err) = run(&[]);
    assert_eq!((out.lines().count(), err.as_str()), (RECIPES.len(), ""));
    assert!(out.lines().any(|line| line == "0024  A table of contents"));
}

#[test]
fn the_program_prints_each_document_of_a_recipe_and_its_warnings() {
    let (out, err) = run(&["0032"]);
    let documents = serde_json::Deserializer::from_str(&out).into_iter::<Value>();
    let types: Vec<_> = documents.map(|document| document.unwrap()["type"].take()).collect();
    assert_eq!(types, ["Manifest", "Manifest", "Collection"]);
    assert!(err.contains("warning[missing-collection-thumbnail]"));

    for name in ["32", "0032-collection"] {
        assert_eq!(run(&[name]).0, out);
    }
}

#[test]
fn an_unknown_recipe_is_an_error_and_prints_nothing() {
    for name in ["9999", "", "-1", "0001-", "ö"] {
        let mut out = Vec::new();
        let error = command(&["0001", name], &mut out, std::io::sink()).unwrap_err();
        assert!(error.to_string().starts_with(&format!("there is no recipe {name:?}")) && out.is_empty(), "{name}");
    }
}
