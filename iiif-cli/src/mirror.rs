//! Where `--out` writes each input, and what it may replace there.

use crate::input::{self, Input};
use crate::output::Payload;
use iiif_site::files;
use std::collections::HashSet;
use std::collections::hash_map::{Entry, HashMap};
use std::ffi::OsString;
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

pub const STDIN_HAS_NO_NAME: &str =
    "standard input has no name to write under `--out`; leave that out to print the document";

pub struct Mirror {
    /// For each input, the file to write or why there is none.
    targets: Vec<Result<Target, String>>,
    /// The real path of every input.
    protected: HashSet<OsString>,
}

struct Target {
    /// As the user would write it.
    path: PathBuf,
    real_path: PathBuf,
    /// Whether it was there before the run. Whatever comes later is not replaced, so that two outputs cannot meet
    /// where the file system ignores case.
    existed: bool,
}

impl Mirror {
    /// Also takes out of `inputs` the files that a named folder has inside `out`, and a second mention of a file.
    pub fn plan(out: &Path, inputs: &mut Vec<Input>) -> Self {
        let real_out = files::real_path(out).ok();
        let protected = inputs.iter().filter_map(Input::real_path).map(OsString::from).collect();
        let (mut real_folders, mut first_for) = (HashMap::new(), HashMap::<OsString, usize>::new());
        let (mut kept, mut targets) = (Vec::<Input>::new(), Vec::new());
        for input in inputs.drain(..) {
            if let (Input::File(file), Some(real)) = (&input, input.real_path())
                && real.ancestors().take(file.depth).any(|folder| Some(folder) == real_out.as_deref())
            {
                continue;
            }
            let mut target = relative_path(&input).and_then(|relative| {
                let path = out.join(relative);
                Target::at(&path, &mut real_folders).map_err(|error| cannot_write(&path, &error))
            });
            if let Ok(Target { path, real_path, .. }) = &target {
                match first_for.entry(real_path.into()) {
                    Entry::Vacant(entry) => _ = entry.insert(kept.len()),
                    Entry::Occupied(first) => {
                        let first = &kept[*first.get()];
                        if input.real_path().is_some() && first.real_path() == input.real_path() {
                            continue;
                        }
                        let is_by_name = relative_path(first) == relative_path(&input);
                        let help = if is_by_name { "name a folder that holds both" } else { "a link leads both there" };
                        let (name, first, path) = (input.name(), first.name(), path.display());
                        target = Err(format!("cannot write {name} to {path}, where {first} goes; {help}"));
                    }
                }
            }
            kept.push(input);
            targets.push(target);
        }
        *inputs = kept;
        Self { targets, protected }
    }

    /// `is_own` says whether the command could have written a file with these bytes.
    pub fn write(
        &self,
        position: usize,
        payload: Payload<'_>,
        is_own: impl FnOnce(&[u8]) -> bool,
    ) -> Result<(), String> {
        let Target { path, real_path, existed } = self.targets[position].as_ref().map_err(String::clone)?;
        let failure = |error| cannot_write(path, &error);
        if !existed {
            return files::create_with(real_path, |out| payload.write(out)).map_err(failure);
        }
        if !real_path.is_file() {
            return Err(failure(io::Error::other("it is not an ordinary file")));
        }
        let (present, wanted) = (fs::read(real_path).map_err(failure)?, payload.to_vec().map_err(failure)?);
        let reason = if present == wanted {
            return Ok(());
        } else if self.protected.contains(real_path.as_os_str()) {
            "which is an input; give `--out` a folder outside the inputs"
        } else if !present.is_empty() && !is_own(&present) {
            "which is no earlier result of this command; if `--out` is right, move that file away"
        } else {
            return files::write(real_path, &wanted).map_err(failure);
        };
        Err(format!("will not overwrite {}, {reason}", path.display()))
    }
}

impl Target {
    /// Resolving takes a system call for each segment, so neighbours share their folder's result.
    fn at(path: &Path, real_folders: &mut HashMap<PathBuf, PathBuf>) -> io::Result<Self> {
        let (folder, name) = path.parent().zip(path.file_name()).ok_or(io::ErrorKind::InvalidFilename)?;
        let real_path = match real_folders.entry(folder.to_owned()) {
            Entry::Occupied(known) => known.get().join(name),
            Entry::Vacant(entry) => entry.insert(files::real_path(&Path::new(".").join(folder))?).join(name),
        };
        let existed = real_path.symlink_metadata().is_ok();
        Ok(Self {
            path: path.to_owned(),
            real_path: if existed { real_path.canonicalize()? } else { real_path },
            existed,
        })
    }
}

fn cannot_write(path: &Path, error: &io::Error) -> String {
    format!("cannot write {}: {error}", path.display())
}

/// A named file keeps its name, a folder's file its path in the folder, and a URL its path on the server.
fn relative_path(input: &Input) -> Result<PathBuf, String> {
    match input {
        Input::File(file) => {
            let parts: Vec<_> = file.path.components().collect();
            Ok(parts[parts.len().saturating_sub(file.depth.max(1))..]
                .iter()
                .filter(|part| matches!(part, Component::Normal(_)))
                .collect())
        }
        Input::Url(url) => {
            let address = url.split('#').next().unwrap_or_default();
            let plain = |segment: &str| segment.replace(|c: char| !c.is_alphanumeric() && !"-_.%".contains(c), "_");
            let segments =
                address.split('/').skip(3).map(plain).filter(|segment| !segment.trim_matches('.').is_empty());
            let mut path: PathBuf = segments.collect();
            if path.as_os_str().is_empty() {
                path.push("index");
            }
            if !input::is_json(&path) {
                path.as_mut_os_string().push(".json");
            }
            Ok(path)
        }
        Input::Stdin => Err(STDIN_HAS_NO_NAME.into()),
        Input::Unlisted(message) => Err(message.clone()),
    }
}
