use super::note_not_derived;
use super::source::{Offer, Wanted};
use crate::ContentBuilder;
use iiif_model::image::{THUMBNAIL_WIDTH, Unavailable, View};
use iiif_model::service::ImageService;
use iiif_model::{Content, ContentType, Id, MediaType, Size};

/// Declares a thumbnail whose id is a small image that can really be fetched.
///
/// | You have | Call |
/// |---|---|
/// | a small file | [`file`](Self::file) |
/// | an image service that scales | [`from_service`](Self::from_service) |
/// | pre-cached sizes, and viewers should ask for no others | [`level0`](Self::level0) |
/// | pre-cached sizes, and viewers may ask for others | [`with_sizes`](Self::with_sizes) |
///
/// Pass it to any builder's `thumbnail`. If the service has no small image, the thumbnail is left
/// out and `build` warns with the reason.
///
/// ```
/// use iiif_builder::prelude::*;
///
/// let info = ImageService::v3("https://example.org/image/map", Level::One)
///     .with_size(3000, 4000)
///     .with_sizes([(126, 168), (252, 336), (1500, 2000)]);
///
/// let thumbnail = ThumbnailBuilder::level0(&info).only_sizes(|size| size.width < 600).build()?;
/// assert_eq!(thumbnail.id, "https://example.org/image/map/full/252,336/0/default.jpg");
/// assert_eq!(thumbnail.image_services().next().unwrap().sizes.len(), 2);
/// # Ok::<(), iiif_builder::image::Unavailable>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct ThumbnailBuilder<'a> {
    info: &'a ImageService,
    offer: Offer,
    width: u32,
    selection: Option<Vec<Size>>,
}

impl<'a> ThumbnailBuilder<'a> {
    /// A static thumbnail: one small image file, with the format and size that viewers need.
    pub fn file(id: impl Into<Id>, format: impl Into<MediaType>, width: u32, height: u32) -> ContentBuilder {
        ContentBuilder::image(id).format(format).size(width, height)
    }

    /// A thumbnail with a service, from which viewers ask for any size they like.
    ///
    /// A level 0 service has only its listed sizes, so for one this is [`level0`](Self::level0).
    #[inline]
    pub fn from_service(info: &'a ImageService) -> Self {
        Self { info, offer: Offer::Service, width: THUMBNAIL_WIDTH, selection: None }
    }

    /// A thumbnail with the service's pre-cached `sizes`, at the service's own level.
    #[inline]
    pub fn with_sizes(info: &'a ImageService) -> Self {
        Self { offer: Offer::Sizes, ..Self::from_service(info) }
    }

    /// A thumbnail with the service's pre-cached `sizes`, advertised as level 0 whatever the
    /// service can do, so that viewers ask for nothing else.
    #[inline]
    pub fn level0(info: &'a ImageService) -> Self {
        Self { offer: Offer::OnlySizes, ..Self::from_service(info) }
    }

    /// Sets the width to aim for, in place of 250. Of listed sizes, the nearest is taken.
    pub fn width(self, width: u32) -> Self {
        Self { width, ..self }
    }

    /// Lists only the sizes that `keep` approves.
    pub fn only_sizes(self, mut keep: impl FnMut(Size) -> bool) -> Self {
        let mut sizes = self.selection.unwrap_or_else(|| self.info.listed_sizes().collect());
        sizes.retain(|size| keep(*size));
        Self { selection: Some(sizes), ..self }
    }

    /// The thumbnail by itself.
    ///
    /// # Errors
    ///
    /// If the service's version or level is unknown, or it has no image that is small enough.
    #[inline]
    pub fn build(self) -> Result<Content, Unavailable> {
        let view = View::whole(self.info)?;
        let wanted = Wanted { width: self.width, offer: self.offer, frame: None };
        match &self.selection {
            Some(sizes) => wanted.of(&view, sizes.iter().copied().filter(|size| view.can_reach(*size))),
            None => wanted.of(&view, view.ready_sizes()),
        }
    }
}

/// If there is no small image, content without an id, which carries the reason to `build`.
impl From<ThumbnailBuilder<'_>> for Content {
    #[inline]
    fn from(builder: ThumbnailBuilder<'_>) -> Self {
        builder.build().unwrap_or_else(|reason| {
            let mut nothing = Self::new(Id::MISSING, ContentType::Image);
            note_not_derived(&mut nothing, &reason);
            nothing
        })
    }
}
