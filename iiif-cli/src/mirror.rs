//! Where `iiif upgrade --out` writes each input, and the guard that keeps it from overwriting one.

use crate::input::{self, Input};
use crate::output::Payload;
use crate::replace;
use std::collections::HashSet;
use std::collections::hash_map::{Entry, HashMap};
use std::ffi::OsString;
use std::fs;
use std::path::{Component, Path, PathBuf};

pub const STDIN_HAS_NO_NAME: &str =
    "standard input has no name to write under `--out`; leave that out to print the document";

pub struct Mirror {
    /// For each input, the path to write or why there is none.
    targets: Vec<Result<PathBuf, String>>,
    /// The real path of every input.
    protected: HashSet<OsString>,
}

impl Mirror {
    /// Also takes out of `inputs` the files that a named folder has inside `out`, and a second mention of a file.
    pub fn plan(out: &Path, inputs: &mut Vec<Input>) -> Self {
        let (real_out, real_paths) = (out.canonicalize().ok(), input::real_paths(inputs));
        let mut first_for: HashMap<OsString, usize> = HashMap::new();
        let (mut kept, mut targets) = (Vec::new(), Vec::new());
        for (position, (input, real)) in inputs.iter().zip(&real_paths).enumerate() {
            if let (Input::File(file), Some(real)) = (input, real)
                && real.ancestors().take(file.depth).any(|folder| Some(folder) == real_out.as_deref())
            {
                continue;
            }
            let target = match relative_path(input).map(|relative| out.join(relative)) {
                Ok(target) => match first_for.entry(target.clone().into()) {
                    Entry::Vacant(entry) => {
                        entry.insert(position);
                        Ok(target)
                    }
                    Entry::Occupied(first) if real.is_some() && real_paths[*first.get()] == *real => continue,
                    Entry::Occupied(first) => Err(format!(
                        "cannot write {} to {}, where {} goes; name a folder that holds both",
                        input.name(),
                        target.display(),
                        inputs[*first.get()].name(),
                    )),
                },
                Err(message) => Err(message),
            };
            kept.push(input.clone());
            targets.push(target);
        }
        *inputs = kept;
        Self { targets, protected: real_paths.into_iter().flatten().map(OsString::from).collect() }
    }

    pub fn write(&self, position: usize, payload: Payload<'_>) -> Result<(), String> {
        let target = self.targets[position].as_ref().map_err(String::clone)?;
        let failure = |error| format!("cannot write {}: {error}", target.display());
        // Until its folder exists, a path with `..` in it does not show where it leads.
        if let Some(folder) = target.parent().filter(|folder| !folder.is_dir()) {
            fs::create_dir_all(folder).map_err(failure)?;
        }
        if target.exists() && self.protected.contains(target.canonicalize().map_err(failure)?.as_os_str()) {
            return match (fs::read(target), payload.to_vec()) {
                (Ok(present), Ok(wanted)) if present == wanted => Ok(()),
                _ => Err(format!(
                    "will not overwrite {}, which is an input; give `--out` a folder outside the inputs",
                    target.display()
                )),
            };
        }
        replace::generated(target, payload).map_err(failure)
    }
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
