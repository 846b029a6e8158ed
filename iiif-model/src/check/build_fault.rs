//! The faults that a builder left on an object.

use super::Checker;
use crate::finding::Rule;
use crate::resource::Content;
use crate::schema::BuildFault;
use crate::visit::Cursor;

impl Checker<'_> {
    /// `thumbnail` is the object's first, which may have put an end to the fault.
    pub(super) fn build_fault(&mut self, fault: &BuildFault, thumbnail: Option<&Content>, at: &Cursor<'_>) {
        self.has_leftovers = true;
        match fault {
BuildFault::ThumbnailNotDerived(_) if thumbnail.is_some() => {}
BuildFault::UnknownCover(then) if then.as_deref() != thumbnail.map(|thumbnail| thumbnail.id.as_str()) => {}
            BuildFault::ThumbnailNotDerived(reason) => self.report(
                Rule::ThumbnailNotDerived,
                at,
                format_args!("no thumbnail could be derived: {reason}"),
                "publish an image about 250 pixels wide, and declare it as the `thumbnail` with its format and size",
            ),
            BuildFault::UnknownCover(_) => self.report(
                Rule::UnknownCanvas,
                at,
                "the cover is not a Canvas of this Manifest",
                "give the key, the id or the position, counted from 1, of one of its Canvases",
            ),
            BuildFault::UnusableService(message) => self.report(
                Rule::UnusableService,
                at,
                message,
                "pass the service's whole info.json, or give its level and size with `ImageService::v3(…).with_size(…)`",
            ),
            BuildFault::TooDeep => self.report_depth(at),
        }
    }
}
