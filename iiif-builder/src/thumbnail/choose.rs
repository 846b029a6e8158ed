use super::picture::{Picture, bodies, side_canvases, start_of, thumbnails_on};
use crate::Built;
use iiif_model::authoring::{LARGEST_THUMBNAIL, Object};
use iiif_model::image::{Level, Located, Scale, Selection, View};
use iiif_model::visit::{self, Cursor, Role, Visit};
use iiif_model::{
    Annotation, AnnotationCollection, AnnotationPage, Canvas, Collection, CollectionItem, Content, Document, Id,
    Manifest, Range, Resource, Size,
};

/// Finds the best image to show for a resource in a box, for a client such as a search page.
///
/// An image is large enough if it reaches the box's width or its height. The first of these wins:
///
/// 1. the smallest declared thumbnail that is large enough, unless it is huge or a 404;
/// 2. the smallest size that is large enough among those that a service lists;
/// 3. a size made to fit the box, where a service can scale;
/// 4. a declared thumbnail of unknown size;
/// 5. the painted image, through a Choice or a SpecificResource;
/// 6. any declared thumbnail.
///
/// A Manifest or a Range falls back to its start and its Canvases, and a Collection to its
/// members. The URL is always one that the service says it can serve.
///
/// ```
/// use iiif_builder::ThumbnailChooser;
/// use iiif_builder::prelude::*;
///
/// let info = ImageService::v3("https://example.org/image/map", Level::One).with_size(3000, 4000);
/// let manifest = ManifestBuilder::new("https://example.org/map", "Map").canvas(CanvasBuilder::from_service(&info)).build()?;
///
/// let image = ThumbnailChooser::new(120, 120).choose(&manifest).unwrap();
/// assert_eq!(image.id, "https://example.org/image/map/full/90,/0/default.jpg");
/// assert_eq!(image.size, Some((90, 120).into()));
/// # Ok::<(), BuildError>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct ThumbnailChooser<'a> {
    bounds: Size,
    manifest: Option<&'a Manifest>,
}

impl<'a> ThumbnailChooser<'a> {
    /// A chooser for a box of this many pixels.
    pub fn new(width: u32, height: u32) -> Self {
        Self { bounds: Size::new(width.max(1), height.max(1)), manifest: None }
    }

    /// Sets the Manifest in which to look up the Canvases that a Range refers to.
    pub fn within(self, manifest: &'a Manifest) -> Self {
        Self { manifest: Some(manifest), ..self }
    }

    /// The best image for `resource`, or `None` if it has none at all.
    pub fn choose(&self, resource: &impl Depicted) -> Option<Located> {
        resource.depict(self)
    }

    fn covers(&self, size: Size) -> bool {
        size.width >= self.bounds.width || size.height >= self.bounds.height
    }

    fn best(&self, declared: &[&Content], painted: Option<Picture<'_>>) -> Option<Located> {
        let declared: Vec<_> = declared.iter().filter_map(|thumbnail| Picture::of(thumbnail)).collect();
        self.fitting(&declared, painted.as_ref())
            .or_else(|| painted.as_ref().map(as_painted))
            .or_else(|| self.any_declared(&declared))
    }

    /// Steps 1 to 4.
    fn fitting(&self, declared: &[Picture<'_>], painted: Option<&Picture<'_>>) -> Option<Located> {
        let views = || declared.iter().chain(painted).flat_map(Picture::views);
        let sound = || declared.iter().filter(|picture| is_as_declared(picture.image)).map(Picture::as_published);
        let is_reasonable = |size: Size| size.area() <= LARGEST_THUMBNAIL.max(self.bounds.area().saturating_mul(4));
        sound()
            .filter(|image| image.size.is_some_and(|size| self.covers(size) && is_reasonable(size)))
            .min_by_key(|image| image.size.map(Size::area))
            .or_else(|| views().find_map(|view| self.listed(&view, is_reasonable)))
            .or_else(|| declared.iter().flat_map(Picture::views).find_map(|view| self.scaled(&view)))
            .or_else(|| painted?.views().find_map(|view| self.whole(&view).or_else(|| self.scaled(&view))))
            .or_else(|| views().find_map(|view| self.listed(&view, |_| true)))
            .or_else(|| sound().find(|image| image.size.is_none()))
    }

    fn scaled(&self, view: &View<'_>) -> Option<Located> {
        view.can_scale().then(|| view.within(self.bounds, None).ok())?
    }

    /// The full image, if that fits. A declared thumbnail's word for its full size is not trusted so far.
    fn whole(&self, view: &View<'_>) -> Option<Located> {
        let fits = |image: &Located| image.size.is_some_and(|size| size.fits_into(self.bounds));
        view.at(Scale::Max).ok().filter(|image| view.can_scale() && fits(image))
    }

    fn listed(&self, view: &View<'_>, is_wanted: impl Fn(Size) -> bool) -> Option<Located> {
        let sizes = view.ready_sizes().filter(|size| self.covers(*size) && is_wanted(*size));
        view.at(Scale::Exact(sizes.min_by_key(|size| size.area())?)).ok()
    }

    /// Step 6: the largest that is too small, or else the smallest that is too large.
    fn any_declared(&self, declared: &[Picture<'_>]) -> Option<Located> {
        let listed = declared.iter().flat_map(Picture::views).filter(|view| view.level() == Level::Zero);
        let listed =
            listed.filter_map(|view| view.at(Scale::Exact(view.ready_sizes().max_by_key(|size| size.area())?)).ok());
        let exists = |picture: &&Picture<'_>| {
            !picture.image.image_services().any(|service| service.refuses(picture.image.id.as_str()))
        };
        let published = declared.iter().filter(exists).map(|picture| {
            let image = picture.as_published();
            Located::new(image.id, image.size.filter(|_| is_as_declared(picture.image)), image.format)
        });
        published.chain(listed).min_by_key(|image| match image.size {
            Some(size) if self.covers(size) => (1, size.area()),
            Some(size) => (0, u64::MAX - size.area()),
            None => (2, 0),
        })
    }

    fn canvas(&self, canvas: &Canvas) -> Option<Located> {
        let mut declared: Vec<_> = canvas.thumbnail.iter().collect();
        declared.extend(bodies(canvas).take(1).flat_map(|(_, body)| thumbnails_on(body)));
        declared.extend(side_canvases(&canvas.navigation).flat_map(|side| &side.thumbnail));
        self.best(&declared, Picture::on_canvas(canvas))
    }

    /// A Canvas that may be only a reference, with a fragment for a part of it.
    fn referenced(&self, id: &Id) -> Option<Located> {
        let canvas = self.manifest?.canvas(id.as_str())?;
        let selection = Some(Selection::in_id(id)).filter(|selection| *selection != Selection::Whole);
        let part = selection.and_then(|selection| self.fitting(&[], Some(&Picture::on_part_of(canvas, selection)?)));
        part.or_else(|| self.canvas(canvas))
    }
}

/// Whether a declared thumbnail's id exists, and is the size that it claims.
fn is_as_declared(thumbnail: &Content) -> bool {
    thumbnail.image_services().all(|service| {
        let is_max = service.request_in(thumbnail.id.as_str()).is_some_and(|asked| asked.size() == Scale::Max);
        let is_full_size = service.size().is_some() && service.size() == thumbnail.size();
        (!is_max || is_full_size) && !service.refuses(thumbnail.id.as_str())
    })
}

fn as_painted(picture: &Picture<'_>) -> Located {
    let mut parts = picture.views().filter(|_| !picture.is_whole());
    parts.find_map(|view| view.at(Scale::Max).ok()).unwrap_or_else(|| picture.as_published())
}

/// Goes through a resource and its members until one of them has an image.
struct Search<'a> {
    chooser: ThumbnailChooser<'a>,
    found: Option<Located>,
}

impl Search<'_> {
    fn goes_on(&self, at: &Cursor<'_>) -> bool {
        use Role::*;
        self.found.is_none() && matches!(at.role(), Top | Member | Item | RangeItem | Painted | Body | Target)
    }

    /// A container's own thumbnails, with its members' between those that fit and those that do not.
    fn own_or(&mut self, thumbnails: &[Content], search_members: impl FnOnce(&mut Self)) {
        let declared: Vec<_> = thumbnails.iter().filter_map(Picture::of).collect();
        self.found = self.chooser.fitting(&declared, None);
        if self.found.is_none() {
            search_members(self);
        }
        if self.found.is_none() {
            self.found = self.chooser.any_declared(&declared);
        }
    }
}

impl<'doc> Visit<'doc> for Search<'_> {
    fn enter_object(&mut self, _: &'doc dyn Object, at: &Cursor<'_>) -> bool {
        self.goes_on(at)
    }

    fn visit_collection(&mut self, collection: &'doc Collection, at: &Cursor<'_>) {
        self.own_or(&collection.thumbnail, |search| visit::visit_collection(search, collection, at));
    }

    fn visit_manifest(&mut self, manifest: &'doc Manifest, _: &Cursor<'_>) {
        self.own_or(&manifest.thumbnail, |search| {
            let start = start_of(manifest);
            let mut canvases = start.into_iter().chain(&manifest.items).chain(side_canvases(&manifest.navigation));
            search.found = canvases.find_map(|canvas| search.chooser.canvas(canvas));
        });
    }

    fn visit_range(&mut self, range: &'doc Range, at: &Cursor<'_>) {
        self.own_or(&range.thumbnail, |search| {
            search.found = range.start.as_ref().and_then(|start| search.chooser.referenced(start.canvas_id()?));
            visit::visit_range(search, range, at);
        });
    }

    fn visit_canvas(&mut self, canvas: &'doc Canvas, _: &Cursor<'_>) {
        self.found = self.chooser.canvas(canvas).or_else(|| self.chooser.referenced(&canvas.id));
    }

    fn visit_annotation_collection(&mut self, collection: &'doc AnnotationCollection, _: &Cursor<'_>) {
        self.own_or(&collection.thumbnail, |_| {});
    }

    fn visit_annotation_page(&mut self, page: &'doc AnnotationPage, at: &Cursor<'_>) {
        self.own_or(&page.thumbnail, |search| visit::visit_annotation_page(search, page, at));
    }

    fn visit_annotation(&mut self, annotation: &'doc Annotation, at: &Cursor<'_>) {
        self.own_or(&annotation.thumbnail, |search| visit::visit_annotation(search, annotation, at));
    }

    fn visit_content(&mut self, content: &'doc Content, _: &Cursor<'_>) {
        self.found = self.chooser.best(&Vec::from_iter(&content.thumbnail), Picture::of(content));
    }

    fn visit_resource(&mut self, resource: &'doc Resource, at: &Cursor<'_>) {
        if !self.goes_on(at) {
            return;
        }
        self.found = match resource {
            Resource::Id(id) => self.chooser.referenced(id),
            Resource::Choice(_) | Resource::Specific(_) => {
                self.chooser.best(&Vec::from_iter(thumbnails_on(resource)), Picture::in_resource(resource))
            }
            _ => None,
        };
        visit::visit_resource(self, resource, at);
    }
}

/// A resource that a [`ThumbnailChooser`] can find an image for. The trait is sealed.
pub trait Depicted: sealed::Sealed {}

mod sealed {
    pub trait Sealed {
        fn depict(&self, chooser: &super::ThumbnailChooser<'_>) -> Option<super::Located>;
    }
}

macro_rules! depicted {
    ($($name:ident),*) => {$(
        impl Depicted for $name {}

        impl sealed::Sealed for $name {
            fn depict(&self, chooser: &ThumbnailChooser<'_>) -> Option<Located> {
                let mut search = Search { chooser: *chooser, found: None };
                search.visit(self);
                search.found
            }
        }
    )*};
}

depicted!(Annotation, Canvas, Collection, CollectionItem, Content, Document, Manifest, Range, Resource);

impl<T: Depicted> Depicted for Built<T> {}

impl<T: Depicted> sealed::Sealed for Built<T> {
    fn depict(&self, chooser: &ThumbnailChooser<'_>) -> Option<Located> {
        T::depict(self, chooser)
    }
}
