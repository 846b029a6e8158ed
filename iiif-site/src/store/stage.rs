//! Where tiles wait until their whole image has proved sound.

use super::record::Digest;
use crate::{Error, files, layout};
use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

/// A run's hold on an output folder. Dropping it removes whatever still waits.
pub struct Stage {
    path: PathBuf,
    count: AtomicU64,
    _lock: File,
}

/// A file that waits. Dropping it removes the file, unless that has been moved.
pub struct Staged {
    /// Where it belongs in its folder.
    pub(super) name: String,
    pub(super) digest: Digest,
    pub(super) path: PathBuf,
}

impl Stage {
    /// Makes `out` if need be, and keeps other runs out of it.
    pub fn new(out: &Path) -> Result<Self, Error> {
        fs::create_dir_all(out).map_err(Error::io(out, "made"))?;
        let lock = File::options().append(true).create(true).open(out.join(layout::LOCK));
        let lock = lock.map_err(Error::io(out, "written"))?;
        // Some network file systems have no locks, which is no reason to refuse them.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            return Err(Error::at(out, "another run is publishing into this folder; wait until it has ended"));
        }
        let stage = Self { path: out.join(layout::STAGE), count: AtomicU64::new(0), _lock: lock };
        stage.clear();
        Ok(stage)
    }

    pub fn write(&self, name: &str, bytes: &[u8]) -> Result<Staged, Error> {
        let path = self.path.join(self.count.fetch_add(1, Ordering::Relaxed).to_string());
        let out = self.path.parent().unwrap_or(&self.path);
        files::write(&path, bytes).map_err(Error::io(out, "written"))?;
        Ok(Staged { name: name.to_owned(), digest: Digest::of(bytes), path })
    }

    fn clear(&self) {
        // What cannot be removed now is hidden, and the next run tries again.
        let _ = fs::remove_dir_all(&self.path);
    }
}

impl Drop for Stage {
    fn drop(&mut self) {
        self.clear();
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}
