use super::complete::{Completer, Evidence};
use super::derive::Maker;
use super::note_not_derived;
use super::picture::{Picture, frame_of, start_of};
use crate::CanvasRef;
use iiif_model::authoring::{self, BuildFault, Object};
use iiif_model::image::{THUMBNAIL_WIDTH, Unavailable};
use iiif_model::service::ImageService;
use iiif_model::visit::{self, Cursor, Role, VisitMut};
use iiif_model::{
    Annotation, Canvas, Choice, Collection, Content, Document, Extensions, Id, List, Manifest, MediaType, Resource,
    Size,
};
use std::sync::Arc;

/// Derives the thumbnails that a document lacks from the image services in it.
///
/// - Each Canvas and each option of a Choice gets a thumbnail of its image, cropped and turned as
///   it is painted. A recording gets its placeholder or accompanying image.
/// - A Manifest gets the thumbnail of its [`cover`](Self::cover), or else of its `start`, or else
///   of its first Canvas that has one. A Collection gets that of its first member that has one.
/// - A poor thumbnail, such as one without a size, is not copied: a better one is derived. But on a
///   static site, whose service lists no sizes, one that merely lacks its size or format is safer.
/// - A thumbnail that is there is never changed. Where none can be derived, checking the document
///   raises `thumbnail-not-derived` with the reason.
///
/// A builder's `auto_thumbnails` does this during `build`. For a document that was read:
///
/// ```
/// use iiif_builder::prelude::*;
///
/// # let info = ImageService::v3("https://example.org/image/map", Level::One).with_size(3000, 4000);
/// # let json = ManifestBuilder::new("https://example.org/map", "Map").canvas(CanvasBuilder::from_service(&info)).build()?.to_json()?;
/// let mut manifest: Manifest = serde_json::from_str(&json)?;
/// AutoThumbnails::new().width(300).apply(&mut manifest);
/// assert_eq!(manifest.thumbnail[0].id, "https://example.org/image/map/full/300,/0/default.jpg");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct AutoThumbnails {
    pub(super) maker: Maker,
    cover: Option<CanvasRef>,
}

impl AutoThumbnails {
    /// Thumbnails about 250 pixels wide.
    pub fn new() -> Self {
        Self { maker: Maker { width: THUMBNAIL_WIDTH, infos: Arc::default() }, cover: None }
    }

    /// Sets the width to aim for. A listed size that is near it is preferred.
    pub fn width(self, width: u32) -> Self {
        Self { maker: Maker { width, ..self.maker }, ..self }
    }

    /// Sets the Canvas that stands for a Manifest.
    pub fn cover(self, canvas: impl Into<CanvasRef>) -> Self {
        Self { cover: Some(canvas.into()), ..self }
    }

    /// Derives from these `info.json` descriptions, where the document says too little of a service.
    ///
    /// Each stands in for the service with the same base URI, and serves any image whose id is a
    /// request to it. The document's own services stay as they are.
    pub fn with_info(mut self, infos: impl IntoIterator<Item = ImageService>) -> Self {
        Arc::make_mut(&mut self.maker.infos).extend(infos.into_iter().map(|info| (info.base().to_owned(), info)));
        self
    }

    /// Adds the missing thumbnails to a document, and changes nothing else.
    pub fn apply(&self, document: &mut impl Illustrated) {
        document.illustrate(self);
    }

    /// Fills in the `format`, `width` and `height` that the document's own thumbnails lack.
    ///
    /// `measure` may give those of the file at an id, such as from its `ImageHeader`. Otherwise they come from the
    /// id itself, and from what the document says of the same image: its service's size, or the shape in which it is
    /// painted. Call this before [`apply`](Self::apply), which copies only complete thumbnails.
    ///
    /// ```
    /// use iiif_builder::{AutoThumbnails, Reader};
    ///
    /// let json = r#"{"type": "Canvas", "thumbnail": [{"id": "https://example.org/map/full/150,200/0/default.jpg", "type": "Image"}]}"#;
    /// let edited = Reader::new().add_to_text(json, |document| AutoThumbnails::complete(document, |_| None))?;
    /// assert!(edited.bytes().ends_with(br#""format": "image/jpeg", "width": 150, "height": 200}]}"#));
    /// # Ok::<(), iiif_builder::ReadError>(())
    /// ```
    pub fn complete(document: &mut Document, mut measure: impl FnMut(&Id) -> Option<(MediaType, Size)>) {
        Completer { evidence: Evidence::of(document), measure: &mut measure }.visit_mut(document);
    }

    pub(crate) fn with_cover_found_in(self, canvases: &[Canvas]) -> Self {
        match self.cover.as_ref().and_then(|cover| cover.index_in(canvases)) {
            Some(index) => self.cover(index + 1),
            None => self,
        }
    }

    fn manifest(&self, manifest: &mut Manifest) {
        let cover = self.cover.as_ref().map(|cover| cover.index_in(&manifest.items));
        if wants_thumbnail(&manifest.thumbnail, &manifest.extensions) {
            self.cover_thumbnail(manifest, cover.flatten());
        }
        manifest.pending_mut().retain(|fault| !matches!(fault, BuildFault::UnknownCover(_)));
        if cover == Some(None) {
            let in_its_place = manifest.thumbnail.first().map(|thumbnail| thumbnail.id.to_string());
            authoring::add_fault(manifest, BuildFault::UnknownCover(in_its_place));
        }
    }

    fn cover_thumbnail(&self, manifest: &mut Manifest, cover: Option<usize>) {
        let chosen = cover.and_then(|index| manifest.items.get(index));
        let in_order = chosen.into_iter().chain(start_of(manifest)).chain(&manifest.items);
        let mut canvases = in_order.filter(|canvas| !canvas.thumbnail.is_empty());
        let has_any = canvases.clone().next().is_some();
        let thumbnail = canvases
            .find_map(|canvas| self.maker.of_cover(canvas))
            .or_else(|| self.maker.of_picture(&Picture::beside(&manifest.navigation)?, None, None).ok());
        if thumbnail.is_some() || has_any {
            record(manifest, |manifest| &mut manifest.thumbnail, thumbnail.ok_or_else(|| all_poor("Canvases")));
        }
    }

    fn collection(&self, collection: &mut Collection) {
        let mut declared = collection.items.iter().flat_map(|member| member.thumbnail()).peekable();
        if wants_thumbnail(&collection.thumbnail, &collection.extensions) && declared.peek().is_some() {
            let thumbnail = declared.find_map(|own| self.maker.copy_of(own, None)).ok_or_else(|| all_poor("members"));
            record(collection, |collection| &mut collection.thumbnail, thumbnail);
        }
    }

    #[inline]
    fn canvas(&self, canvas: &mut Canvas) {
        if wants_thumbnail(&canvas.thumbnail, &canvas.extensions) {
            let derived = self.maker.of_canvas(canvas);
            record(canvas, |canvas| &mut canvas.thumbnail, derived);
        }
    }

    fn option(&self, option: &mut Resource, frame: Option<Size>) {
        let is_wanted = match &*option {
            Resource::Content(content) => wants_thumbnail(&content.thumbnail, &content.extensions),
            Resource::Specific(part) => wants_thumbnail(&part.thumbnail, &part.extensions),
            _ => false,
        };
        let Some(picture) = Picture::in_resource(option).filter(|_| is_wanted) else { return };
        let derived = self.maker.of_picture(&picture, frame, None);
        match option {
            Resource::Content(content) => record(&mut **content, |content| &mut content.thumbnail, derived),
            Resource::Specific(part) => record(&mut **part, |part| &mut part.thumbnail, derived),
            _ => {}
        }
    }
}

fn all_poor(owners: &str) -> Unavailable {
    let reason = format!("the thumbnails of its {owners} have faults of their own, and no better one can be made");
    Unavailable::because(reason)
}

impl Default for AutoThumbnails {
    fn default() -> Self {
        Self::new()
    }
}

/// Goes down to each Canvas and each painted Choice, and derives from the inside out.
struct Deriver<'a> {
    settings: &'a AutoThumbnails,
    /// The size of the innermost Canvas.
    canvas_size: Option<Size>,
    /// The size of the place that the innermost Annotation covers.
    frame: Option<Size>,
}

impl VisitMut for Deriver<'_> {
    #[inline]
    fn enter_object_mut(&mut self, _: &mut dyn Object, at: &Cursor<'_>) -> bool {
        matches!(at.role(), Role::Top | Role::Member | Role::Item | Role::Painting | Role::Painted | Role::Body)
    }

    fn visit_collection_mut(&mut self, collection: &mut Collection, at: &Cursor<'_>) {
        visit::visit_collection_mut(self, collection, at);
        self.settings.collection(collection);
    }

    fn visit_manifest_mut(&mut self, manifest: &mut Manifest, at: &Cursor<'_>) {
        if at.role() == Role::Top {
            visit::visit_manifest_mut(self, manifest, at);
            self.settings.manifest(manifest);
        }
    }

    fn visit_canvas_mut(&mut self, canvas: &mut Canvas, at: &Cursor<'_>) {
        if matches!(at.role(), Role::Top | Role::Item) {
            self.canvas_size = canvas.size();
            if canvas.paintings().flat_map(|painting| &painting.body).any(|body| body.as_content().is_none()) {
                visit::visit_canvas_mut(self, canvas, at);
            }
            self.settings.canvas(canvas);
        }
    }

    fn visit_annotation_mut(&mut self, painting: &mut Annotation, at: &Cursor<'_>) {
        self.frame = frame_of(painting, self.canvas_size);
        visit::visit_annotation_mut(self, painting, at);
    }

    fn visit_choice_mut(&mut self, choice: &mut Choice, at: &Cursor<'_>) {
        visit::visit_choice_mut(self, choice, at);
        choice.items.iter_mut().for_each(|option| self.settings.option(option, self.frame));
    }

    #[inline]
    fn visit_content_mut(&mut self, _: &mut Content, _: &Cursor<'_>) {}
}

/// A `thumbnail` that could not be read is still the publisher's, and stays.
pub(super) fn wants_thumbnail(thumbnails: &[Content], extensions: &Extensions) -> bool {
    thumbnails.is_empty() && !authoring::is_unreadable(extensions, "thumbnail")
}

/// Gives `owner` the thumbnail, or else the reason why there is none.
fn record<T: Object>(
    owner: &mut T,
    thumbnails: fn(&mut T) -> &mut List<Content>,
    derived: Result<Content, Unavailable>,
) {
    owner.pending_mut().retain(|fault| !matches!(fault, BuildFault::ThumbnailNotDerived(_)));
    match derived {
        Ok(thumbnail) => thumbnails(owner).push(thumbnail),
        Err(reason) => note_not_derived(owner, &reason),
    }
}

/// A document that [`AutoThumbnails`] can add thumbnails to. The trait is sealed.
pub trait Illustrated: sealed::Sealed {}

mod sealed {
    pub trait Sealed {
        fn illustrate(&mut self, settings: &super::AutoThumbnails);
    }
}

macro_rules! illustrated {
    ($($name:ident),*) => {
        $(
            impl Illustrated for $name {}

            impl sealed::Sealed for $name {
                fn illustrate(&mut self, settings: &AutoThumbnails) {
                    Deriver { settings, canvas_size: None, frame: None }.visit_mut(self);
                }
            }
        )*

        impl Illustrated for Document {}

        impl sealed::Sealed for Document {
            fn illustrate(&mut self, settings: &AutoThumbnails) {
                match self {
                    $(Self::$name(document) => document.illustrate(settings),)*
                    _ => {}
                }
            }
        }
    };
}

illustrated!(Manifest, Collection, Canvas);
