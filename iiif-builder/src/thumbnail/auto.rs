use super::picture::{Picture, bodies, fills, side_canvases, thumbnails_on};
use super::source::Offer;
use super::{DEFAULT_WIDTH, note_not_derived};
use crate::CanvasRef;
use crate::builder::image_at;
use iiif_model::authoring::{self, BuildFault, LARGEST_THUMBNAIL, Object};
use iiif_model::image::Unavailable;
use iiif_model::visit::{self, Cursor, Role, VisitMut};
use iiif_model::{Canvas, Choice, Collection, Content, Document, Extensions, List, Manifest, Resource};

/// Derives the thumbnails that a document lacks from the image services in it.
///
/// - Each Canvas and each option of a Choice gets a thumbnail of its image, cropped and turned as
///   it is painted. A recording gets its placeholder or accompanying image.
/// - A Manifest gets the thumbnail of its [`cover`](Self::cover), or else of its `start`, or else
///   of its first Canvas that has one. A Collection gets that of its first member that has one.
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
    width: u32,
    cover: Option<CanvasRef>,
}

impl AutoThumbnails {
    /// Thumbnails about 250 pixels wide.
    pub fn new() -> Self {
        Self { width: DEFAULT_WIDTH, cover: None }
    }

    /// Sets the width to aim for. A listed size that is near it is preferred.
    pub fn width(self, width: u32) -> Self {
        Self { width, ..self }
    }

    /// Sets the Canvas that stands for a Manifest.
    pub fn cover(self, canvas: impl Into<CanvasRef>) -> Self {
        Self { cover: Some(canvas.into()), ..self }
    }

    /// Adds the missing thumbnails to a document, and changes nothing else.
    pub fn apply(&self, document: &mut impl Illustrated) {
        document.illustrate(self);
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
        authoring::remove_faults(manifest, |fault| matches!(fault, BuildFault::UnknownCover(_)));
        if cover == Some(None) {
            let in_its_place = manifest.thumbnail.first().map(|thumbnail| thumbnail.id.to_string());
            authoring::add_fault(manifest, BuildFault::UnknownCover(in_its_place));
        }
    }

    fn cover_thumbnail(&self, manifest: &mut Manifest, cover: Option<usize>) {
        let start = manifest.start.as_ref().and_then(|start| manifest.canvas(start.canvas_id()?.as_str()));
        let chosen = cover.and_then(|index| manifest.items.get(index));
        let thumbnail = (chosen.into_iter().chain(start).chain(&manifest.items))
            .find_map(|canvas| canvas.thumbnail.first().cloned())
            .or_else(|| self.of_picture(&Picture::beside(&manifest.navigation)?).ok());
        manifest.thumbnail.extend(thumbnail);
    }

    fn collection(&self, collection: &mut Collection) {
        if wants_thumbnail(&collection.thumbnail, &collection.extensions) {
            let thumbnail = collection.items.iter().find_map(|member| member.thumbnail().first().cloned());
            collection.thumbnail.extend(thumbnail);
        }
    }

    fn canvas(&self, canvas: &mut Canvas) {
        if wants_thumbnail(&canvas.thumbnail, &canvas.extensions) {
            let derived = self.of_canvas(canvas);
            settle(canvas, |canvas| &mut canvas.thumbnail, derived);
        }
    }

    fn option(&self, option: &mut Resource) {
        let is_wanted = match &*option {
            Resource::Content(content) => wants_thumbnail(&content.thumbnail, &content.extensions),
            Resource::Specific(part) => wants_thumbnail(&part.thumbnail, &part.extensions),
            _ => false,
        };
        let derived = Picture::in_resource(option).filter(|_| is_wanted).map(|picture| self.of_picture(&picture));
        match (derived, option) {
            (Some(derived), Resource::Content(content)) => {
                settle(&mut **content, |content| &mut content.thumbnail, derived)
            }
            (Some(derived), Resource::Specific(part)) => settle(&mut **part, |part| &mut part.thumbnail, derived),
            _ => {}
        }
    }

    fn of_canvas(&self, canvas: &Canvas) -> Result<Content, Unavailable> {
        let shows_image =
            |painting: &&iiif_model::Annotation| painting.body.iter().any(|body| Picture::in_resource(body).is_some());
        let images = canvas.paintings().filter(shows_image);
        if !canvas.paintings().filter(shows_image).any(fills) && images.count() > 1 {
            return Err(Unavailable::because("this Canvas is made of several images, and none of them fills it"));
        }
        for body in bodies(canvas) {
            // Only Mirador looks for a thumbnail on the painted resource, so the Canvas gets a copy.
            if let Some(own) = thumbnails_on(body).next() {
                return Ok(own.clone());
            }
            if let Some(picture) = Picture::in_resource(body) {
                return self.of_picture(&picture);
            }
        }
        side_canvases(&canvas.navigation)
            .find_map(|side| {
                side.thumbnail.first().cloned().map(Ok).or_else(|| Some(self.of_picture(&Picture::on_canvas(side)?)))
            })
            .unwrap_or_else(|| Err(Unavailable::because("this Canvas shows no image")))
    }

    fn of_picture(&self, picture: &Picture<'_>) -> Result<Content, Unavailable> {
        let mut reason = None;
        for source in picture.sources() {
            match source.thumbnail(self.width, Offer::Sizes, source.listed()) {
                Ok(thumbnail) => return Ok(thumbnail),
                Err(why) => reason = reason.or(Some(why)),
            }
        }
        let image = picture.as_published();
        let is_small = image.size.is_some_and(|size| size.width / 2 <= self.width && size.area() <= LARGEST_THUMBNAIL);
        if is_small && image.format.is_some() && picture.selection.is_none() {
            return Ok(image_at(image, None));
        }
        Err(reason.unwrap_or_else(|| {
            Unavailable::because(match image.size {
                _ if picture.selection.is_some() => {
                    "no image service can serve the selected part of its image".to_owned()
                }
                Some(size) if !is_small => format!("its image is a {size} file with no image service"),
                _ => "its image has no image service, and does not give its format and size".to_owned(),
            })
        }))
    }
}

impl Default for AutoThumbnails {
    fn default() -> Self {
        Self::new()
    }
}

/// Goes down to each Canvas and each painted Choice, and derives from the inside out.
struct Deriver<'a>(&'a AutoThumbnails);

impl VisitMut for Deriver<'_> {
    #[inline]
    fn enter_object_mut<T: Object + 'static>(&mut self, _: &mut T, at: &Cursor<'_>) -> bool {
        matches!(at.role(), Role::Top | Role::Member | Role::Item | Role::Painting | Role::Painted | Role::Body)
    }

    fn visit_collection_mut(&mut self, collection: &mut Collection, at: &Cursor<'_>) {
        visit::visit_collection_mut(self, collection, at);
        self.0.collection(collection);
    }

    fn visit_manifest_mut(&mut self, manifest: &mut Manifest, at: &Cursor<'_>) {
        if at.role() == Role::Top {
            visit::visit_manifest_mut(self, manifest, at);
            self.0.manifest(manifest);
        }
    }

    fn visit_canvas_mut(&mut self, canvas: &mut Canvas, at: &Cursor<'_>) {
        if matches!(at.role(), Role::Top | Role::Item) {
            visit::visit_canvas_mut(self, canvas, at);
            self.0.canvas(canvas);
        }
    }

    fn visit_choice_mut(&mut self, choice: &mut Choice, at: &Cursor<'_>) {
        visit::visit_choice_mut(self, choice, at);
        choice.items.iter_mut().for_each(|option| self.0.option(option));
    }

    #[inline]
    fn visit_content_mut(&mut self, _: &mut Content, _: &Cursor<'_>) {}
}

/// A `thumbnail` that could not be read is still the publisher's, and stays.
fn wants_thumbnail(thumbnails: &[Content], extensions: &Extensions) -> bool {
    thumbnails.is_empty() && !authoring::is_unreadable(extensions, "thumbnail")
}

fn settle<T: Object>(
    owner: &mut T,
    thumbnails: fn(&mut T) -> &mut List<Content>,
    derived: Result<Content, Unavailable>,
) {
    authoring::remove_faults(owner, |fault| matches!(fault, BuildFault::ThumbnailNotDerived(_)));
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
                    Deriver(settings).visit_mut(self);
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
