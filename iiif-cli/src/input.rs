//! Finds the inputs that the arguments name.

use iiif_builder::{ReadError, Rule};
use std::borrow::Cow;
use std::path::{Path, PathBuf};
use walkdir::{DirEntry, WalkDir};

#[derive(Clone)]
pub enum Input {
    Stdin,
    Url(String),
    File(File),
    /// A folder, or a part of one, that could not be listed, and why.
    Unlisted(String),
}

#[derive(Clone)]
pub struct File {
    pub path: PathBuf,
    /// How far below a named folder it lies. It is 0 for a file that was named itself.
    pub depth: usize,
    may_be_link: bool,
}

impl Input {
    pub fn named(argument: &Path) -> Self {
        let is_http = |scheme: &str| scheme.eq_ignore_ascii_case("http") || scheme.eq_ignore_ascii_case("https");
        match argument.to_str() {
            Some("-") => Self::Stdin,
            Some(text) if text.split_once("://").is_some_and(|(scheme, _)| is_http(scheme)) => Self::Url(text.into()),
            _ => Self::File(File { path: argument.to_owned(), depth: 0, may_be_link: true }),
        }
    }

    /// The input of a call that prints one document. `flags` would let it take more.
    pub fn only(arguments: &[PathBuf], flags: &str) -> Result<Self, String> {
        let [argument] = arguments else {
            return Err(format!("only one document can be printed; for several inputs, pass {flags}"));
        };
        match Self::named(argument) {
            Self::File(file) if file.path.is_dir() => {
                Err(format!("{} is a folder; name one file in it, or pass {flags}", file.path.display()))
            }
            input => Ok(input),
        }
    }

    /// The path or URL as it was given, or `-`.
    pub fn name(&self) -> Cow<'_, str> {
        match self {
            Self::Stdin => "-".into(),
            Self::Url(text) | Self::Unlisted(text) => text.into(),
            Self::File(file) => file.path.to_string_lossy(),
        }
    }

    /// Static sites keep an `info.json` beside each image's tiles, and nobody means those by naming the folder.
    pub fn is_stray_image_info(&self, refusal: &ReadError) -> bool {
        matches!(self, Self::File(file) if file.depth > 0 && file.path.ends_with("info.json"))
            && refusal.finding().rule() == Rule::UnsupportedVersion
    }
}

/// The inputs in order, with each folder replaced by its JSON files.
pub fn expand(arguments: &[PathBuf]) -> Vec<Input> {
    let mut inputs = Vec::new();
    for argument in arguments {
        match Input::named(argument) {
            Input::File(folder) if folder.path.is_dir() => add_folder(&folder.path, &mut inputs),
            input => inputs.push(input),
        }
    }
    inputs
}

fn add_folder(folder: &Path, inputs: &mut Vec<Input>) {
    let before = inputs.len();
    // Siblings sort by their whole paths as by their names, and a path is much quicker to get.
    let walk = WalkDir::new(folder).follow_links(true).sort_by(|a, b| a.path().as_os_str().cmp(b.path().as_os_str()));
    for entry in walk.into_iter().filter_entry(|entry| entry.depth() == 0 || !is_hidden(entry)) {
        match entry {
            Ok(entry) if entry.file_type().is_file() && is_json(entry.path()) => {
                let (depth, may_be_link) = (entry.depth(), entry.path_is_symlink());
                inputs.push(Input::File(File { path: entry.into_path(), depth, may_be_link }));
            }
            Ok(_) => {}
            // A link back to a folder above it, or a dead link to something else, hides no document.
            Err(error) if error.loop_ancestor().is_some() => {}
            Err(error) if error.path().is_some_and(|path| !path.exists() && !is_json(path)) => {}
            Err(error) => inputs.push(Input::Unlisted(format!("cannot read all of {}: {error}", folder.display()))),
        }
    }
    if inputs.len() == before {
        let message =
            format!("{} has no .json or .jsonld files; name any other file by its own path", folder.display());
        inputs.push(Input::Unlisted(message));
    }
}

fn is_hidden(entry: &DirEntry) -> bool {
    entry.file_name().as_encoded_bytes().starts_with(b".")
}

pub fn is_json(path: &Path) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case("json") || found.eq_ignore_ascii_case("jsonld"))
}

/// For each input that is an existing file, its path with every link resolved.
pub fn real_paths(inputs: &[Input]) -> Vec<Option<PathBuf>> {
    // Resolving takes a system call for each segment, so neighbours share their folder's result.
    let mut known: Option<(&Path, PathBuf)> = None;
    let mut paths = Vec::with_capacity(inputs.len());
    for input in inputs {
        paths.push(match input {
            Input::File(file) if file.may_be_link => file.path.canonicalize().ok(),
            Input::File(file) => file.path.parent().zip(file.path.file_name()).and_then(|(folder, name)| {
                if known.as_ref().is_none_or(|(known, _)| *known != folder) {
                    known = Some((folder, folder.canonicalize().ok()?));
                }
                known.as_ref().map(|(_, real)| real.join(name))
            }),
            _ => None,
        });
    }
    paths
}
