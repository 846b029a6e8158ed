use super::record::{Digest, Picture, Record};
use super::stage::Staged;
use crate::{Error, files, layout};
use serde::Serialize;
use std::collections::BTreeSet;
use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

/// One folder of the output. It is made when something is first written into it.
pub struct Folder {
    path: PathBuf,
    record: Record,
    /// The files and folders that this run has written or asked for.
    wanted_files: BTreeSet<String>,
    wanted_folders: BTreeSet<String>,
}

/// What stands where a file belongs.
enum Occupant {
    Nothing,
    File(Digest),
    Other,
}

impl Folder {
    pub fn open(path: impl Into<PathBuf>) -> Result<Self, Error> {
        let path = path.into();
        let record = Record::load(&path)?;
        Ok(Self { path, record, wanted_files: BTreeSet::new(), wanted_folders: BTreeSet::new() })
    }

    pub fn has_folder(&self, name: &str) -> bool {
        self.record.folders.contains(name)
    }

    /// Records folders in this one, before anything is written into them.
    pub fn claim_folders(&mut self, names: impl IntoIterator<Item = String>) -> Result<(), Error> {
        for name in names {
            self.check_folder(Path::new(&name))?;
            self.wanted_folders.insert(name);
        }
        if !self.wanted_folders.is_subset(&self.record.folders) {
            self.record.folders.extend(self.wanted_folders.iter().cloned());
            self.record.save(&self.path)?;
        }
        Ok(())
    }

    /// A link would lead our files to some other place.
    fn check_folder(&self, name: &Path) -> Result<(), Error> {
        let path = self.path.join(name);
        if path.symlink_metadata().is_ok_and(|found| !found.is_dir()) { Err(in_the_way(&path)) } else { Ok(()) }
    }

    fn occupant(&self, name: &str) -> Result<Occupant, Error> {
        let path = self.path.join(name);
        match path.symlink_metadata() {
            Ok(found) if found.is_file() => Digest::of_file(&path).map(Occupant::File),
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(Occupant::Nothing),
            Err(error) if error.kind() != ErrorKind::NotADirectory => Err(error),
            _ => Ok(Occupant::Other),
        }
        .map_err(Error::io(&path, "read"))
    }

    /// A power cut can leave a file of ours empty.
    fn wrote(&self, name: &str, found: &Digest) -> bool {
        self.record.files.get(name).is_some_and(|known| known.contains(found) || *found == Digest::of(b""))
    }

    /// Whether someone else's file has this name, or someone has changed ours.
    pub fn is_taken(&self, name: &str, bytes: &[u8]) -> Result<bool, Error> {
        Ok(self.stands_in_the_way(name, &self.occupant(name)?, &Digest::of(bytes)))
    }

    fn stands_in_the_way(&self, name: &str, occupant: &Occupant, new: &Digest) -> bool {
        match occupant {
            Occupant::Nothing => false,
            Occupant::File(found) => found != new && !self.wrote(name, found),
            Occupant::Other => true,
        }
    }

    /// Enters a file into the record, without saving that. Says whether the file must still be written.
    fn claim(&mut self, name: &str, new: &Digest) -> Result<bool, Error> {
        let occupant = self.occupant(name)?;
        if self.stands_in_the_way(name, &occupant, new) {
            return Err(in_the_way(&self.path.join(name)));
        }
        let is_there = matches!(&occupant, Occupant::File(found) if found == new);
        let before = if let Occupant::File(found) = occupant { Some(found).filter(|_| !is_there) } else { None };
        self.record.files.insert(name.to_owned(), before.into_iter().chain([new.clone()]).collect());
        self.wanted_files.insert(name.to_owned());
        Ok(!is_there)
    }

    /// Writes a file, unless it is there already.
    pub fn put(&mut self, name: &str, bytes: &[u8]) -> Result<(), Error> {
        let digest = Digest::of(bytes);
        let is_recorded = self.wrote(name, &digest);
        let is_new = self.claim(name, &digest)?;
        if is_new || !is_recorded {
            self.record.save(&self.path)?;
        }
        if is_new {
            let path = self.path.join(name);
            files::write(&path, bytes).map_err(Error::io(&path, "written"))?;
        }
        Ok(())
    }

    pub fn put_json(&mut self, name: &str, document: &impl Serialize) -> Result<(), Error> {
        let json = serde_json::to_vec(document).map_err(io::Error::from);
        self.put(name, &json.map_err(Error::io(&self.path.join(name), "written"))?)
    }

    pub fn picture(&self) -> Option<&Picture> {
        self.record.picture.as_ref()
    }

    pub fn set_picture(&mut self, picture: Picture) -> Result<(), Error> {
        if self.picture() != Some(&picture) {
            self.record.picture = Some(picture);
            self.record.save(&self.path)?;
        }
        Ok(())
    }

    /// Moves all files of a picture into place. Nothing changes if one of them cannot have its name.
    pub fn put_picture(&mut self, staged: &[Staged], picture: Picture) -> Result<(), Error> {
        let mut new = Vec::new();
        for file in staged {
            parents(&file.name).try_for_each(|folder| self.check_folder(folder))?;
            new.extend(self.claim(&file.name, &file.digest)?.then_some(file));
        }
        self.record.picture = None;
        self.record.save(&self.path)?;
        for file in new {
            let path = self.path.join(&file.name);
            move_file(&file.path, &path).map_err(Error::io(&path, "written"))?;
        }
        self.set_picture(picture)
    }

    /// Whether all these files were written and are still there.
    pub fn has_all(&self, mut names: impl Iterator<Item = String>) -> bool {
        let is_there = |name: &str| self.path.join(name).metadata().is_ok_and(|found| found.len() > 0);
        names.all(|name| self.record.files.contains_key(&name) && is_there(&name))
    }

    /// Keeps these files from being leftovers.
    pub fn keep(&mut self, names: impl IntoIterator<Item = String>) {
        self.wanted_files.extend(names);
    }

    /// What an earlier run wrote here and this one has not asked for.
    pub fn into_leftovers(self) -> Option<Leftovers> {
        remove_temporary_files(&self.path);
        let files = Vec::from_iter(self.record.files.into_keys().filter(|name| !self.wanted_files.contains(name)));
        let folders = Vec::from_iter(self.record.folders.difference(&self.wanted_folders).cloned());
        let wanted_folders = self.wanted_folders;
        (files.len() + folders.len() > 0).then_some(Leftovers { path: self.path, files, folders, wanted_folders })
    }
}

/// Files and folders to remove, once no document points at them.
pub struct Leftovers {
    path: PathBuf,
    files: Vec<String>,
    folders: Vec<String>,
    wanted_folders: BTreeSet<String>,
}

impl Leftovers {
    /// Removes the files, each document before those that it points at.
    fn remove_files(&self, folder: &Folder) -> Result<usize, Error> {
        let order = [layout::INDEX, layout::COLLECTION, layout::MANIFEST, layout::INFO];
        let mut names = Vec::from_iter(&self.files);
        names.sort_by_key(|name| order.iter().position(|document| document == name).unwrap_or(order.len()));
        let mut removed = 0;
        for name in names {
            if parents(name).any(|parent| folder.check_folder(parent).is_err()) {
                continue;
            }
            if matches!(folder.occupant(name)?, Occupant::File(found) if folder.wrote(name, &found)) {
                let path = self.path.join(name);
                fs::remove_file(&path).map_err(Error::io(&path, "removed"))?;
                removed += 1;
            }
            // This fails for a folder that still holds anything.
            parents(name).for_each(|parent| drop(fs::remove_dir(self.path.join(parent))));
        }
        Ok(removed)
    }

    /// Removes files and folders, and then takes them out of the record. Counts the files.
    pub fn remove(self) -> Result<usize, Error> {
        let mut folder = Folder::open(&self.path)?;
        let mut removed = self.remove_files(&folder)?;
        for name in &self.folders {
            let path = self.path.join(name);
            // Where names ignore case, the folder of a source that is now spelt otherwise is still in use.
            let mut twins = self.wanted_folders.iter().filter(|wanted| wanted.to_lowercase() == name.to_lowercase());
            if folder.check_folder(Path::new(name)).is_ok() && !twins.any(|twin| is_same(&path, &self.path.join(twin)))
            {
                removed += Folder::open(&path)?.into_leftovers().map_or(Ok(0), Self::remove)?;
                let _ = fs::remove_file(path.join(layout::RECORD));
                let _ = fs::remove_dir(&path);
            }
            folder.record.folders.remove(name);
        }
        self.files.iter().for_each(|name| drop(folder.record.files.remove(name)));
        folder.record.save(&self.path)?;
        Ok(removed)
    }
}

/// The folders that a file lies in, from the innermost.
fn parents(name: &str) -> impl Iterator<Item = &Path> {
    Path::new(name).ancestors().skip(1).filter(|parent| !parent.as_os_str().is_empty())
}

fn in_the_way(path: &Path) -> Error {
    let message = "is in the way: it was not written by publishing, or has been changed since";
    Error::at(path, format!("{message}; move it away, or publish into another folder"))
}

fn move_file(from: &Path, to: &Path) -> io::Result<()> {
    to.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::rename(from, to).or_else(|error| match error.kind() {
        ErrorKind::CrossesDevices => files::write(to, &fs::read(from)?),
        _ => Err(error),
    })
}

/// A kill leaves the file behind that was being written.
fn remove_temporary_files(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if entry.file_name().to_str().is_some_and(|name| name.starts_with(".iiif-") && name.ends_with(".tmp")) {
            let _ = fs::remove_file(entry.path());
        }
    }
}

fn is_same(a: &Path, b: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path: &Path| {
        use std::os::unix::fs::MetadataExt;
        path.metadata().ok().map(|found| (found.dev(), found.ino()))
    };
    #[cfg(not(unix))]
    let identity = |path: &Path| path.canonicalize().ok();
    identity(a) == identity(b)
}
