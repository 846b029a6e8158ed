//! Finds the inputs that the arguments stand for.

use crate::args::Batch;
use crate::globs::Globs;
use crate::input::{File, Input, is_json};
use crate::paths::{self, CURRENT};
use crate::settings::Settings;
use std::collections::{HashSet, VecDeque};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use walkdir::{DirEntry, WalkDir};

/// The inputs in order, with each folder replaced by its JSON files.
pub fn inputs(options: &Batch, settings: &Settings) -> Result<Vec<Input>, String> {
    let flags = Globs::new(options.exclude.iter().map(String::as_str), &CURRENT)?;
    let exclusions = Exclusions { flags, settings };
    let mut inputs = Vec::new();
    for argument in &options.inputs {
        match Input::named(argument) {
            Input::File(File { path, real_path: Some(real_path), .. }) if real_path.is_dir() => {
                inputs.extend(Walk::through(&path, real_path, &exclusions));
            }
            Input::File(file) if options.force_exclude => {
                if !exclusions.cover(&file.path) {
                    inputs.push(Input::File(File { is_required: false, ..file }));
                }
            }
            input => inputs.push(input),
        }
    }
    Ok(inputs)
}

struct Exclusions<'a> {
    flags: Globs,
    settings: &'a Settings,
}

impl Exclusions<'_> {
    fn lists(&self) -> impl Iterator<Item = (&Globs, &Path)> {
        let lists = [(&self.flags, CURRENT.as_path()), (&self.settings.exclude, self.settings.folder.as_path())];
        lists.into_iter().filter(|(globs, _)| !globs.is_empty())
    }

    /// For what was found in a named folder. A flag's pattern may also start from that folder.
    fn skip(&self, path: &Path, named: &Path) -> bool {
        is_hidden(path)
            || self.lists().any(|(globs, folder)| globs.matches(&paths::relative(path, folder)))
            || !self.flags.is_empty() && path.strip_prefix(named).is_ok_and(|inside| self.flags.matches(inside))
    }

    /// For a file that was named.
    fn cover(&self, path: &Path) -> bool {
        paths::relative(path, &CURRENT).ancestors().any(is_hidden)
            || self.lists().any(|(globs, folder)| globs.covers(&paths::relative(path, folder)))
    }
}

fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

/// Lists each folder once, however many links lead to it. Links wait, so that a folder gets its own name if it can.
struct Walk<'a> {
    named: &'a Path,
    exclusions: &'a Exclusions<'a>,
    waiting: VecDeque<File>,
    files: Vec<File>,
    failures: Vec<String>,
}

impl<'a> Walk<'a> {
    fn through(named: &'a Path, real_path: PathBuf, exclusions: &'a Exclusions<'a>) -> impl Iterator<Item = Input> {
        let top = File { path: named.to_owned(), depth: 0, real_path: Some(real_path), is_required: false };
        let mut walk = Self { named, exclusions, waiting: [top].into(), files: Vec::new(), failures: Vec::new() };
        let (mut listed, mut trees) = (HashSet::new(), 0);
        while let Some(folder) = walk.waiting.pop_front() {
            walk.list(&folder, &mut listed);
            trees += 1;
        }
        if trees > 1 {
            walk.files.sort_by(|one, other| one.path.cmp(&other.path));
        }
        if walk.files.is_empty() && walk.failures.is_empty() {
            let which = if exclusions.lists().next().is_some() { " that are not excluded" } else { "" };
            let named = named.display();
            walk.failures
                .push(format!("{named} has no .json or .jsonld files{which}; name any other file by its own path"));
        }
        walk.failures.into_iter().map(Input::Unlisted).chain(walk.files.into_iter().map(Input::File))
    }

    fn list(&mut self, folder: &File, listed: &mut HashSet<PathBuf>) {
        let (named, exclusions) = (self.named, self.exclusions);
        let real_path =
            |entry: &DirEntry| Some(folder.real_path.as_ref()?.join(entry.path().strip_prefix(&folder.path).ok()?));
        let is_wanted = |entry: &DirEntry| {
            let is_folder = entry.depth() == 0 || entry.file_type().is_dir();
            (is_folder || entry.file_type().is_symlink() || is_json(entry.path()))
                && (entry.depth() == 0 || !exclusions.skip(entry.path(), named))
                && (!is_folder || real_path(entry).is_some_and(|real| listed.insert(real)))
        };
        // Siblings sort by their whole paths as by their names, and a path is much quicker to get.
        let entries = WalkDir::new(&folder.path).sort_by(|a, b| a.path().as_os_str().cmp(b.path().as_os_str()));
        for entry in entries.into_iter().filter_entry(is_wanted) {
            match entry {
                Ok(entry) if entry.depth() > 0 => {
                    let (depth, kind, real_path) = (folder.depth + entry.depth(), entry.file_type(), real_path(&entry));
                    let file = File { path: entry.into_path(), depth, real_path, is_required: false };
                    if kind.is_file() {
                        self.files.push(file);
                    } else if kind.is_symlink() {
                        self.add_link(file);
                    }
                }
                Ok(_) => {}
                Err(error) => self.failures.push(format!("cannot read all of {}: {error}", named.display())),
            }
        }
    }

    fn add_link(&mut self, link: File) {
        match link.path.canonicalize() {
            Ok(real) if real.is_dir() => self.waiting.push_back(File { real_path: Some(real), ..link }),
            Ok(real) if real.is_file() && is_json(&link.path) => {
                self.files.push(File { real_path: Some(real), ..link })
            }
            Err(error) if error.kind() == ErrorKind::PermissionDenied || is_json(&link.path) => {
                self.failures.push(format!("cannot follow the link {}: {error}", link.path.display()));
            }
            // A dead link to something else hides no document.
            _ => {}
        }
    }
}
