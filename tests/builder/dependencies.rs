//! What the library and the first example make Cargo build.

use std::collections::BTreeSet;
use std::process::Command;

/// Each package that `root` needs, with its features, when Cargo is run at the top of the checkout with `arguments`.
fn packages(root: &str, arguments: &[&str]) -> BTreeSet<(String, String)> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["tree", "--offline", "--no-dedupe", "--prefix=none", "--format={lib} {f}"]).args(arguments);
    let output = cargo.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/..")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let trees = String::from_utf8(output.stdout).unwrap();
    let tree = trees.split("\n\n").find(|tree| tree.starts_with(root)).unwrap();
    tree.lines()
        .filter_map(|line| line.split_once(' '))
        .map(|(name, features)| (name.into(), features.into()))
        .collect()
}

#[test]
fn an_example_needs_little_more_than_the_library() {
    let names = |packages: BTreeSet<(String, String)>| BTreeSet::from_iter(packages.into_iter().map(|(name, _)| name));
    let library = names(packages("iiif_builder ", &["--package=iiif-builder", "--edges=normal,build"]));
    let mut example = names(packages("iiif_examples ", &["--edges=normal,build"]));
    example.extend(names(packages("iiif_examples ", &["--package=iiif-examples", "--edges=dev"])));
    let allowed = ["csv", "csv_core", "iiif_examples", "ryu", "serde_derive"];
    let further = Vec::from_iter(example.difference(&library).filter(|name| !allowed.contains(&name.as_str())));
    assert!(further.is_empty(), "`cargo run --example thumbnails` would build {further:?}; put them behind a feature");
}

/// The macros and the program each need the model, and share it only if its dependencies have the same features for both.
#[test]
fn the_model_is_built_once() {
    let model = packages("iiif_model ", &["--package=iiif-model", "--edges=normal,no-proc-macro"]);
    let example = packages("iiif_examples ", &["--package=iiif-examples", "--edges=normal"]);
    for (name, _) in &model {
        let builds = Vec::from_iter(example.iter().filter(|(other, _)| other == name));
        assert_eq!(builds.len(), 1, "{builds:?}");
    }
}
