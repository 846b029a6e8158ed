//! A whole run. Its order keeps the site whole at every moment: pictures first, then each document after those that
//! it points at, and only then the removal of what is no longer used.

mod documents;
mod index;
mod mets;
mod pictures;
mod text;

use crate::source::{self, names};
use crate::store::{Folder, Stage};
use crate::table::Table;
use crate::tiler::base_url;
use crate::{Error, Report, Tiler, files};
use documents::Documents;
use std::path::Path;

/// Publishes a folder of scans as a static site.
///
/// A folder of images becomes a Manifest, as does an image directly in the source. Other folders become Collections,
/// and `collection.json` is the top. `metadata.csv`, METS and OCR files are used where they are found.
///
/// ```no_run
/// use iiif_site::{Publisher, Tiler};
///
/// let report = Publisher::new("https://example.org/iiif")
///     .tiler(Tiler::new().quality(80))
///     .publish_with_progress("scans", "site", |done, total| eprintln!("{done} of {total}"))?;
/// assert!(!report.has_errors());
/// # Ok::<(), iiif_site::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Publisher {
    base_url: String,
    tiler: Tiler,
    declares_search: bool,
}

impl Publisher {
    /// For a site that will be served at `base_url`.
    pub fn new(base_url: impl Into<String>) -> Self {
        Self { base_url: base_url.into(), tiler: Tiler::new(), declares_search: false }
    }

    /// Sets how the images are cut.
    pub fn tiler(self, tiler: Tiler) -> Self {
        Self { tiler, ..self }
    }

    /// Sets whether Manifests that have text declare Content Search. [`serve`](crate::serve) answers it, and a
    /// static host does not.
    pub fn search(self, declares_search: bool) -> Self {
        Self { declares_search, ..self }
    }

    /// Brings the site in `out` up to date with `source`, on all cores.
    ///
    /// Only new or changed images are cut. Files that it wrote for a source that is gone are removed, and no other
    /// file is ever removed or replaced. A damaged image is a finding in the report, and the rest is published.
    ///
    /// # Errors
    ///
    /// If the base URL is not an HTTP(S) URL, if `source` holds no image or lies inside `out`, if another run is at
    /// work in `out`, or if a file cannot be written or someone else's is in its way.
    pub fn publish(&self, source: impl AsRef<Path>, out: impl AsRef<Path>) -> Result<Report, Error> {
        self.publish_with_progress(source, out, |_, _| {})
    }

    /// As [`publish`](Self::publish), and tells `progress` how many images are done, and of how many, from 0 on.
    ///
    /// # Errors
    ///
    /// As [`publish`](Self::publish).
    pub fn publish_with_progress(
        &self,
        source: impl AsRef<Path>,
        out: impl AsRef<Path>,
        mut progress: impl FnMut(usize, usize),
    ) -> Result<Report, Error> {
        self.run(source.as_ref(), out.as_ref(), &mut progress)
    }

    fn run(&self, source: &Path, out: &Path, progress: &mut dyn FnMut(usize, usize)) -> Result<Report, Error> {
        let base = base_url(&self.base_url)?;
        let real_source = source.canonicalize().map_err(Error::io(source, "read"))?;
        let real_out = files::real_path(out).map_err(Error::io(out, "written"))?;
        if real_source.starts_with(&real_out) {
            return Err(Error::at(
                out,
                "holds the source, whose originals would be uploaded; publish into another folder",
            ));
        }
        let mut report = Report::default();
        let source::Source { mut top, table, mut unused } = source::scan(source, &real_source, &real_out, &mut report)?;
        // An empty folder is more often a drive that is not mounted than a wish to remove the whole site.
        if top.all_images().is_empty() {
            return Err(Error::at(source, "holds no JPEG, PNG, TIFF or JPEG 2000 image, so nothing was changed"));
        }
        let table = table.map(|path| read_table(&path, &top, &mut report)).unwrap_or_default();

        let stage = Stage::new(out)?;
        place(&mut top, out)?;
        pictures::update(top.all_images(), &self.tiler, out, &stage, &mut report, progress)?;
        let mut documents = Documents {
            base: &base,
            out,
            declares_search: self.declares_search,
            table: &table,
            unused: &mut unused,
            report: &mut report,
            leftovers: Vec::new(),
        };
        documents.put_site(&top)?;
        for leftovers in documents.leftovers.into_iter().rev() {
            report.removed += leftovers.remove()?;
        }
        unused.report(&mut report);
        Ok(report)
    }
}

fn read_table(path: &Path, top: &source::Folder, report: &mut Report) -> Table {
    let Ok(bytes) = std::fs::read(path).inspect_err(|error| report.add_unreadable(path, error)) else {
        return Table::default();
    };
    let (table, findings) = Table::read(&bytes, top);
    report.add(path, findings);
    table
}

/// Gives everything in `folder` its place in the site, and records that before anything is written there.
fn place(folder: &mut source::Folder, out: &Path) -> Result<(), Error> {
    let mut written = Folder::open(out.join(&folder.entry.place))?;
    let images = folder.images.iter_mut().map(|image| &mut image.entry);
    let entries = Vec::from_iter(images.chain(folder.folders.iter_mut().map(|inner| &mut inner.entry)));
    let file_names = Vec::from_iter(entries.iter().map(|entry| entry.path.file_name().unwrap_or_default()));
    let site_names = names::in_site(&file_names, |name| written.has_folder(name));
    entries.into_iter().zip(&site_names).for_each(|(entry, name)| entry.place = folder.entry.place.join(name));
    written.claim_folders(site_names)?;
    folder.folders.iter_mut().try_for_each(|inner| place(inner, out))
}
