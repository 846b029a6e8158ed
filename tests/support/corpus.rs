//! Finds the corpus.

use std::path::{Path, PathBuf};

/// The root of the checkout.
pub fn workspace() -> &'static Path {
    let mut folders = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    folders.find(|folder| folder.join("iiif-model").is_dir()).expect("the tests are inside the workspace")
}

/// A file or folder of the corpus. Panics if it is missing, so that no corpus test passes without it.
pub fn corpus(path: &str) -> PathBuf {
    let root = std::env::var_os("IIIF_CORPUS").expect("set IIIF_CORPUS to the corpus folder; see CONTRIBUTING.md");
    let found = workspace().join(root).join(path);
    assert!(found.exists(), "the corpus has no {}", found.display());
    found
}

/// Each JSON file under a folder of the corpus, in order: its path from that folder, and its text.
pub fn corpus_files(folder: &str) -> Vec<(String, String)> {
    let root = corpus(folder);
    let (mut folders, mut files) = (vec![root.clone()], Vec::new());
    while let Some(folder) = folders.pop() {
        for entry in folder.read_dir().expect("the corpus can be listed") {
            let path = entry.expect("the corpus can be listed").path();
            if path.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|extension| extension == "json") {
                let name = path.strip_prefix(&root).expect("it was found there").to_string_lossy().replace('\\', "/");
                files.push((name, std::fs::read_to_string(&path).expect("the corpus is UTF-8")));
            }
        }
    }
    assert!(!files.is_empty(), "{} has no JSON files", root.display());
    files.sort();
    files
}
