//! Imports run one way.

use std::path::{Path, PathBuf};

/// From the bottom up. The modules of one entry may import each other.
const LAYERS: &[&[&str]] = &[
    &["json"],
    &["finding"],
    &["schema"],
    &["value"],
    &["resource", "service"],
    &["visit"],
    &["image"],
    &["query"],
    &["check"],
    &["repair"],
    &["upgrade"],
    &["read"],
    &["fix"],
    &["entry"],
    &["authoring"],
];

fn rank(module: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.contains(&module))
}

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

/// Each file below `root` but `lib.rs`, as its module's path and its text.
pub fn modules(root: &Path) -> impl Iterator<Item = (Vec<String>, String)> {
    sources(root).into_iter().filter(|path| !path.ends_with("lib.rs")).map(move |path| {
        let module = path.strip_prefix(root).unwrap().with_extension("");
        let names = module.iter().map(|name| name.to_str().unwrap().to_owned()).filter(|name| name != "mod");
        (names.collect(), std::fs::read_to_string(path).unwrap())
    })
}

/// Without comments and tests.
pub fn code_lines(code: &str) -> impl Iterator<Item = &str> {
    code.lines().take_while(|line| *line != "#[cfg(test)]").filter(|line| !line.trim().starts_with("//"))
}

/// The lines of a file, `depth` modules below the crate's root, that name a later layer or no layer.
fn wrong_imports<'a>(layer: &str, depth: usize, code: &'a str) -> Vec<&'a str> {
    let own = rank(layer).unwrap_or_else(|| panic!("`{layer}` is not among the layers"));
    let roots = ["crate::".to_owned(), "super::".repeat(depth)];
    let is_wrong = |path: &str| {
        let module = path.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default();
        rank(module).is_none_or(|rank| rank > own)
    };
    code_lines(code).filter(|line| roots.iter().any(|root| line.split(root.as_str()).skip(1).any(is_wrong))).collect()
}

#[test]
fn each_module_imports_only_from_the_layers_before_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut faults = Vec::new();
    for (module, code) in modules(&root) {
        let wrong = wrong_imports(&module[0], module.len(), &code);
        faults.extend(wrong.iter().map(|line| format!("{}: {line}", module.join("/"))));
    }
    assert!(faults.is_empty(), "import from `crate::LAYER`, and only from an earlier one:\n{}", faults.join("\n"));
}

#[test]
fn an_import_from_above_is_noticed_however_it_is_written() {
    for line in ["use crate::check::run;", "use crate::{Id, Rule};", "$crate::Reader", "use super::super::read::x;"] {
        assert_eq!(wrong_imports("value", 2, line), [line]);
    }
    assert!(wrong_imports("value", 2, "use crate::json::quoted;\nuse super::uri;").is_empty());
}
