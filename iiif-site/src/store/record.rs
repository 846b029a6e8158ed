//! The file in each folder that says what was written there.

use crate::{Error, files, layout};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File, Metadata};
use std::io::{self, BufRead, BufReader, ErrorKind};
use std::path::{Component, Path};
use std::time::UNIX_EPOCH;
use xxhash_rust::xxh3::{Xxh3, xxh3_64};

/// The version of the record's format. Every later release must read this one.
const FORMAT: u64 = 1;

#[derive(Default, Deserialize, Serialize)]
pub struct Record {
    format: u64,
    /// In an image's folder, once all of its JPEG files are in place.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub picture: Option<Picture>,
    /// The folders in this one that have, or are about to get, a record of their own.
    pub folders: BTreeSet<String>,
    /// For each path, what was last written there, and what stood there before in case that was interrupted.
    pub files: BTreeMap<String, Vec<Digest>>,
}

#[derive(Clone, PartialEq, Eq, Deserialize, Serialize)]
pub struct Picture {
    pub width: u32,
    pub height: u32,
    pub quality: u8,
    pub source: Source,
}

/// The image file that a picture was cut from.
#[derive(Clone, PartialEq, Eq, Deserialize, Serialize)]
pub struct Source {
    /// Its length and times. While they stay, the file need not be read.
    stamp: String,
    pub digest: Digest,
}

impl Source {
    /// Reads the file, unless it has not been touched since it was `known`.
    pub fn of(path: &Path, known: Option<&Self>) -> io::Result<Self> {
        let stamp = stamp(&path.metadata()?);
        match known {
            Some(known) if known.stamp == stamp => Ok(known.clone()),
            _ => Ok(Self { stamp, digest: Digest::of_file(path)? }),
        }
    }
}

fn stamp(file: &Metadata) -> String {
    let modified = file.modified().ok().and_then(|time| time.duration_since(UNIX_EPOCH).ok()).unwrap_or_default();
    // Programs that edit a file can put its modification time back, but not this one.
    #[cfg(unix)]
    let changed = {
        use std::os::unix::fs::MetadataExt;
        format!(" {}.{} {}", file.ctime(), file.ctime_nsec(), file.ino())
    };
    #[cfg(not(unix))]
    let changed = "";
    format!("{} {}{changed}", file.len(), modified.as_nanos())
}

/// The XXH3 hash of a file's bytes, in hexadecimal.
#[derive(Clone, PartialEq, Eq, Deserialize, Serialize)]
pub struct Digest(String);

impl Digest {
    pub fn of(bytes: &[u8]) -> Self {
        Self(format!("{:016x}", xxh3_64(bytes)))
    }

    pub fn of_file(path: &Path) -> io::Result<Self> {
        let (mut file, mut hasher) = (BufReader::with_capacity(64 << 10, File::open(path)?), Xxh3::new());
        while let block @ [_, ..] = file.fill_buf()? {
            hasher.update(block);
            let length = block.len();
            file.consume(length);
        }
        Ok(Self(format!("{:016x}", hasher.digest())))
    }
}

impl Record {
    /// The record of `folder`, which is empty if nothing was written there.
    pub fn load(folder: &Path) -> Result<Self, Error> {
        #[derive(Deserialize)]
        struct Versioned {
            format: u64,
        }

        let path = folder.join(layout::RECORD);
        let bytes = match fs::read(&path) {
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(Error::io(&path, "read")(error)),
            Ok(bytes) if !bytes.is_empty() => bytes,
            // A power cut can leave a new file empty.
            _ => return Ok(Self { format: FORMAT, ..Self::default() }),
        };
        let record = serde_json::from_slice::<Self>(&bytes).ok().filter(|record| record.format == FORMAT);
        record.filter(Self::stays_inside).ok_or_else(|| match serde_json::from_slice(&bytes) {
            Ok(Versioned { format }) if format > FORMAT => {
                Error::at(&path, format!("has format {format}, and this version knows only {FORMAT}; use a later one"))
            }
            _ => Error::at(&path, "is damaged; remove it and publish again"),
        })
    }

    fn stays_inside(&self) -> bool {
        let is_below = |path: &String| {
            !path.is_empty() && Path::new(path).components().all(|part| matches!(part, Component::Normal(_)))
        };
        self.folders.iter().chain(self.files.keys()).all(is_below)
    }

    pub fn save(&self, folder: &Path) -> Result<(), Error> {
        let path = folder.join(layout::RECORD);
        files::write_with(&path, |out| Ok(serde_json::to_writer(out, self)?)).map_err(Error::io(&path, "written"))
    }
}
