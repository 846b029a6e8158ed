use crate::picture::{self, Budget, Fault, Job, Plan};
use crate::store::{Folder, Leftovers, Picture, Source, Stage};
use crate::{Error, layout};
use iiif_builder::service::ImageService;
use iiif_builder::{Finding, Id, Size, Url};
use std::fs::File;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

/// Makes an image file into an Image API 3 service of level 0, which any static host can serve.
///
/// It reads JPEG, PNG, TIFF and JPEG 2000. The service has tiles of 512 pixels, `full/max`, listed sizes for
/// thumbnails, and the two widths that Universal Viewer asks for. They are upright JPEG files in sRGB, with no
/// metadata.
///
/// ```no_run
/// use iiif_builder::prelude::*;
///
/// let service = iiif_site::Tiler::new().tile("map.tif", "site/map", "https://example.org/map")?;
/// let manifest = ManifestBuilder::new("https://example.org/map.json", "Harbour map")
///     .canvas(CanvasBuilder::from_service(&service))
///     .auto_thumbnails()
///     .build()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Tiler {
    quality: u8,
    max_pixels: u64,
}

impl Default for Tiler {
    fn default() -> Self {
        Self::new()
    }
}

impl Tiler {
    /// The JPEG quality, unless [`quality`](Self::quality) sets another.
    pub const DEFAULT_QUALITY: u8 = 85;
    /// The size of the largest image, unless [`max_megapixels`](Self::max_megapixels) sets another.
    pub const DEFAULT_MAX_MEGAPIXELS: u32 = 500;

    /// With the usual quality and limit.
    pub fn new() -> Self {
        Self { quality: Self::DEFAULT_QUALITY, max_pixels: 0 }.max_megapixels(Self::DEFAULT_MAX_MEGAPIXELS)
    }

    /// Sets the JPEG quality, from 1 to 100. Any other number counts as the nearer of these.
    pub fn quality(self, quality: u8) -> Self {
        Self { quality: quality.clamp(1, 100), ..self }
    }

    /// Sets the size above which an image is refused from its header.
    pub fn max_megapixels(self, megapixels: u32) -> Self {
        Self { max_pixels: u64::from(megapixels) * 1_000_000, ..self }
    }

    /// Writes the service into `folder`, which is to be served at the URL `id`, and describes it for a Manifest.
    ///
    /// An image that has not changed since the last call is not cut again. Of a TIFF file with several pages the
    /// first is taken, and an ICC profile that cannot be used is ignored.
    ///
    /// # Errors
    ///
    /// If the image is unreadable, damaged or too large, if `id` is not an HTTP(S) URL, or if a file cannot be
    /// written or someone else's is in its way.
    pub fn tile(&self, image: impl AsRef<Path>, folder: impl AsRef<Path>, id: &str) -> Result<ImageService, Error> {
        let (image, id) = (image.as_ref(), base_url(id)?);
        let stage = Stage::new(folder.as_ref())?;
        let mut folder = Folder::open(folder.as_ref())?;
        let size = match self.update(image, &mut folder, &stage, &Budget::default()) {
            Ok(update) => update.size,
            Err(Fault::Image { message, help }) => return Err(Error::at(image, format!("{message}; {help}"))),
            Err(Fault::Output(error)) => return Err(error),
        };
        let service = put_service(&mut folder, size, id.into())?;
        folder.into_leftovers().map(Leftovers::remove).transpose()?;
        Ok(service)
    }

    /// Cuts the image, unless `folder` has all of its JPEG files already.
    pub(crate) fn update(
        &self,
        image: &Path,
        folder: &mut Folder,
        stage: &Stage,
        budget: &Budget,
    ) -> Result<Update, Fault> {
        let Self { quality, max_pixels } = *self;
        let source = Source::of(image, folder.picture().map(|picture| &picture.source))?;
        if let Some(known) =
            folder.picture().filter(|known| known.source.digest == source.digest && known.quality == quality)
            && let Some(size) = whole_picture(folder)
        {
            folder.set_picture(Picture { source, ..*known })?;
            return Ok(Update { size, was_cut: false, warnings: Vec::new() });
        }
        let staged = Mutex::new(Vec::new());
        let write = |name: &str, bytes: &[u8]| {
            let file = stage.write(name, bytes)?;
            staged.lock().unwrap_or_else(PoisonError::into_inner).push(file);
            Ok(())
        };
        let cut = picture::cut(File::open(image)?, Job { quality, max_pixels, budget, write: &write })?;
        let picture = Picture { width: cut.size.width, height: cut.size.height, quality, source };
        folder.put_picture(&staged.into_inner().unwrap_or_else(PoisonError::into_inner), picture)?;
        Ok(Update { size: cut.size, was_cut: true, warnings: cut.warnings })
    }
}

pub(crate) struct Update {
    pub size: Size,
    pub was_cut: bool,
    pub warnings: Vec<Finding>,
}

/// The size of the picture in `folder`, if none of its files is missing.
pub(crate) fn whole_picture(folder: &Folder) -> Option<Size> {
    let size = folder.picture().map(|picture| Size::new(picture.width, picture.height));
    size.filter(|size| folder.has_all(Plan::new(*size).files()))
}

/// Writes the `info.json` for the picture in `folder`, keeps its files, and describes it for a Manifest.
pub(crate) fn put_service(folder: &mut Folder, size: Size, id: Id) -> Result<ImageService, Error> {
    let plan = Plan::new(size);
    folder.keep(plan.files());
    folder.put_json(layout::INFO, &plan.info(id.clone()))?;
    Ok(plan.description(id))
}

/// A URL that paths can be added to, in ASCII and without a last slash.
pub(crate) fn base_url(text: &str) -> Result<String, Error> {
    let is_base = |url: &Url| {
        matches!(url.scheme(), "http" | "https")
            && url.query().or(url.fragment()).or(url.password()).is_none()
            && url.username().is_empty()
    };
    let url = Url::parse(text).ok().filter(is_base).map(|url| url.as_str().trim_end_matches('/').to_owned());
    url.filter(|url| url.parse::<Id>().is_ok()).ok_or_else(|| {
        let wanted = "write one such as \"https://example.org/iiif\", with no query, fragment or login";
        Error::new(format!("{} is not a URL to publish at; {wanted}", iiif_builder::quoted(text)))
    })
}
