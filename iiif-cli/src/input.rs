//! What an argument can name.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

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
    pub real_path: Option<PathBuf>,
    /// Whether the user asked for this very file, so that it may not be passed over.
    pub is_required: bool,
}

impl Input {
    pub fn named(argument: &Path) -> Self {
        let is_http = |scheme: &str| scheme.eq_ignore_ascii_case("http") || scheme.eq_ignore_ascii_case("https");
        match argument.to_str() {
            Some("-") => Self::Stdin,
            Some(text) if text.split_once("://").is_some_and(|(scheme, _)| is_http(scheme)) => Self::Url(text.into()),
            _ => Self::File(File {
                path: argument.to_owned(),
                depth: 0,
                real_path: argument.canonicalize().ok(),
                is_required: true,
            }),
        }
    }

    /// The input of a call that prints one document. `flags` would let it take more.
    pub fn only(arguments: &[PathBuf], flags: &str) -> Result<Self, String> {
        let [argument] = arguments else {
            return Err(format!("only one document can be printed; for several inputs, pass {flags}"));
        };
        match Self::named(argument) {
            Self::File(file) if file.path.is_dir() => Err(format!(
                "cannot print {}: it is a folder; name one file in it, or pass {flags}",
                file.path.display()
            )),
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

    /// The path as it was given, if it is a file.
    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::File(file) => Some(&file.path),
            _ => None,
        }
    }

    /// The path with every link resolved, if it is a file that exists.
    pub fn real_path(&self) -> Option<&Path> {
        match self {
            Self::File(file) => file.real_path.as_deref(),
            _ => None,
        }
    }
}

pub fn is_json(path: &Path) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case("json") || found.eq_ignore_ascii_case("jsonld"))
}
