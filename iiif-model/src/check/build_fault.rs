//! The faults that a builder left on an object.

use super::{Checker, Path};
use crate::finding::Rule;
use crate::schema::BuildFault;

impl Checker<'_> {
    pub(super) fn build_fault(&mut self, fault: &BuildFault, at: &Path<'_>) {
        match fault {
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
