//! Finds the inputs that the paths name, and loads them.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use walkdir::{DirEntry, WalkDir};

pub struct Input {
    path: PathBuf,
    is_from_folder: bool,
}

impl Input {
    pub fn named(path: &Path) -> Self {
        Self { path: path.to_owned(), is_from_folder: false }
    }

    /// The path as it was given, or `-`.
    pub fn name(&self) -> String {
        self.path.to_string_lossy().into_owned()
    }

    /// Static sites keep one of these beside each image's tiles.
    pub fn is_stray_image_info(&self) -> bool {
        self.is_from_folder && self.path.ends_with("info.json")
    }

    /// Loads at most one byte more than `max_bytes`, which is enough for the reader to refuse.
    pub fn load(&self, max_bytes: usize) -> Result<Vec<u8>, String> {
        let limit = (max_bytes as u64).saturating_add(1);
        let mut bytes = Vec::new();
        let outcome = if is_standard_input(&self.path) {
            io::stdin().lock().take(limit).read_to_end(&mut bytes)
        } else {
            File::open(&self.path).and_then(|file| file.take(limit).read_to_end(&mut bytes))
        };
        outcome.map(|_| bytes).map_err(|error| self.explain(&error))
    }

    fn explain(&self, error: &io::Error) -> String {
        let name = self.name();
        if name.starts_with("http://") || name.starts_with("https://") {
            format!("cannot open {name}: `iiif` does not use the network; download it, or pipe it from curl to `-`")
        } else if self.path.is_dir() {
            format!("cannot open {name}: it is a folder; name one file in it")
        } else {
            format!("cannot open {name}: {error}")
        }
    }
}

fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// The inputs in order, with each folder replaced by its JSON files or by what went wrong in it.
pub fn expand(paths: &[PathBuf]) -> Vec<Result<Input, String>> {
    let mut inputs = Vec::new();
    for path in paths {
        if is_standard_input(path) || !path.is_dir() {
            inputs.push(Ok(Input::named(path)));
            continue;
        }
        let before = inputs.len();
        let walk = WalkDir::new(path).follow_links(true).sort_by_file_name().into_iter();
        for entry in walk.filter_entry(|entry| entry.depth() == 0 || !is_hidden(entry)) {
            match entry {
                Ok(entry) if entry.file_type().is_file() && is_json(entry.path()) => {
                    inputs.push(Ok(Input { path: entry.into_path(), is_from_folder: true }));
                }
                Ok(_) => {}
                // A link back to a folder above it, or a dead link to something else, hides no document.
                Err(error) if error.loop_ancestor().is_some() => {}
                Err(error) if error.path().is_some_and(|path| !path.exists() && !is_json(path)) => {}
                Err(error) => inputs.push(Err(format!("cannot read all of {}: {error}", path.display()))),
            }
        }
        if inputs.len() == before {
            let path = path.display();
            inputs.push(Err(format!("{path} has no .json or .jsonld files; name any other file by its own path")));
        }
    }
    inputs
}

fn is_hidden(entry: &DirEntry) -> bool {
    entry.file_name().as_encoded_bytes().starts_with(b".")
}

fn is_json(path: &Path) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case("json") || found.eq_ignore_ascii_case("jsonld"))
}
