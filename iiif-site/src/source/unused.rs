use super::names;
use crate::Report;
use crate::report::finding;
use iiif_builder::{Rule, quoted};
use iiif_import::{Format, MAX_BYTES};
use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

/// The files that are no images, until something uses them.
#[derive(Default)]
pub struct Unused(BTreeSet<PathBuf>);

impl Unused {
    pub fn add(&mut self, path: PathBuf) {
        self.0.insert(path);
    }

    /// The bytes of a file, if it is in a format that is wanted. It then counts as used.
    pub fn take(&mut self, path: &Path, is_wanted: fn(Format) -> bool, report: &mut Report) -> Option<Vec<u8>> {
        let mut bytes = Vec::new();
        if let Err(error) = File::open(path).and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)) {
            if self.0.remove(path) {
                report.add_unreadable(path, &error);
            }
            return None;
        }
        Format::of(&bytes).ok().filter(|format| is_wanted(*format))?;
        self.0.remove(path);
        Some(bytes)
    }

    /// Names them, in one finding for each folder.
    pub fn report(self, report: &mut Report) {
        let mut by_folder = BTreeMap::<_, Vec<_>>::new();
        for (folder, name) in self.0.iter().filter_map(|path| path.parent().zip(path.file_name())) {
            by_folder.entry(folder).or_default().push(quoted(&names::text(name)));
        }
        for (folder, names) in by_folder {
            let message = format!("{} {} not used", names.join(", "), if names.len() == 1 { "is" } else { "are" });
            let help = "use JPEG, PNG, TIFF or JPEG 2000, with one OCR file for an image and one METS file for a book";
            report.add(folder, [finding(Rule::ImportDropped, message, help)]);
        }
    }
}
