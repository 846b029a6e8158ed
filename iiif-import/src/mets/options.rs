//! What the user tells the importer that a METS file does not.

use super::address::File;
use iiif_builder::image::{Level, Version};
use iiif_builder::service::ImageService;
use iiif_builder::{Canvas, Id, Size, Url};

pub(super) type ForFile<'a, T> = Option<Box<dyn FnMut(&File<'_>) -> Option<T> + 'a>>;
pub(super) type LookUp<'a, T> = Option<Box<dyn FnMut(&[&str]) -> Vec<Option<T>> + 'a>>;

#[derive(Default)]
pub(super) struct Options<'a> {
    pub id: Id,
    pub address: Option<Url>,
    pub assumed_size: Option<Size>,
    pub version: Option<Version>,
    pub level: Option<Level>,
    pub image_service: ForFile<'a, ImageService>,
    pub canvas_for: ForFile<'a, Canvas>,
    pub manifest_id: ForFile<'a, Id>,
    pub look_up_services: LookUp<'a, ImageService>,
    pub look_up_sizes: LookUp<'a, Size>,
}
