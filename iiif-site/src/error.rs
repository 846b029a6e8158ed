use iiif_builder::Printable;
use std::path::{Path, PathBuf};
use std::{fmt, io};

/// Why a run could not start or finish. The message names the file and says what to do.
///
/// Whatever was published before still works, and the next run goes on where this one stopped.
pub struct Error(Box<Details>);

struct Details {
    path: Option<PathBuf>,
    message: String,
    cause: Option<io::Error>,
}

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Details { path: None, message: message.into(), cause: None }))
    }

    pub(crate) fn at(path: &Path, message: impl Into<String>) -> Self {
        Self(Box::new(Details { path: Some(path.to_owned()), message: message.into(), cause: None }))
    }

    /// For `map_err`. `done` completes "cannot be …", as `"written"` does.
    pub(crate) fn io(path: &Path, done: &'static str) -> impl FnOnce(io::Error) -> Self {
        move |cause| {
            let mut error = Self::at(path, format!("cannot be {done}: {cause}"));
            error.0.cause = Some(cause);
            error
        }
    }

    /// The file or folder that it is about, if there is one.
    pub fn path(&self) -> Option<&Path> {
        self.0.path.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(path) = self.path() {
            write!(f, "{}: ", Printable(&path.to_string_lossy()))?;
        }
        f.write_str(&self.0.message)
    }
}

/// The same as `Display`, since this is what `unwrap` and `main` print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.cause.as_ref().map(|cause| cause as _)
    }
}
