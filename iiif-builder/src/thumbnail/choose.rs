use super::picture::{Picture, bodies, side_canvases};
use super::source::Source;
use crate::Built;
use iiif_model::authoring::LARGEST_THUMBNAIL;
use iiif_model::image::{Level, Located, Request, Scale};
use iiif_model::{
    Annotation, Canvas, Collection, CollectionItem, Content, Document, Id, Manifest, Range, RangeItem, Resource, Size,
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
/// members. No service is asked for what it cannot serve.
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
        self.fitting(&declared, painted.as_ref()).or_else(|| {
            let as_painted = painted.as_ref().map(|picture| self.as_painted(picture));
            as_painted.or_else(|| self.any_declared(&declared))
        })
    }

    /// Steps 1 to 4.
    fn fitting(&self, declared: &[Picture<'_>], painted: Option<&Picture<'_>>) -> Option<Located> {
        let sources = || declared.iter().chain(painted).flat_map(Picture::sources);
        let sound = || declared.iter().filter(|picture| self.is_sound(picture.image)).map(Picture::as_published);
        let is_reasonable = |size: Size| size.area() <= LARGEST_THUMBNAIL.max(self.bounds.area().saturating_mul(4));
        sound()
            .filter(|image| image.size.is_some_and(|size| self.covers(size) && is_reasonable(size)))
            .min_by_key(|image| image.size.map(Size::area))
            .or_else(|| sources().find_map(|source| self.listed(&source, is_reasonable)))
            .or_else(|| sources().find_map(|source| source.scaled_into(self.bounds).ok()))
            .or_else(|| sources().find_map(|source| self.listed(&source, |_| true)))
            .or_else(|| sound().find(|image| image.size.is_none()))
    }

    fn listed(&self, source: &Source<'_>, is_wanted: impl Fn(Size) -> bool) -> Option<Located> {
        let sizes = source.listed().filter(|size| self.covers(*size) && is_wanted(*size));
        source
            .at_listed(sizes.filter(|size| source.service.can_serve_listed(*size)).min_by_key(|size| size.area())?)
            .ok()
    }

    /// Whether a declared thumbnail's id exists, and is the size that it claims.
    fn is_sound(&self, thumbnail: &Content) -> bool {
        thumbnail.image_services().all(|service| {
            let is_max = service.request_in(thumbnail.id.as_str()).is_some_and(|asked| asked.size() == Scale::Max);
            let is_as_declared = service.size().is_some() && service.size() == thumbnail.size();
            (!is_max || is_as_declared) && !service.lacks_file(thumbnail.id.as_str())
        })
    }

    fn as_painted(&self, picture: &Picture<'_>) -> Located {
        let selected = |source: Source<'_>| {
            source.service.locate_within(source.full, &source.request).ok().filter(|_| !source.may_be_larger)
        };
        picture
            .selection
            .as_ref()
            .and_then(|_| picture.sources().find_map(selected))
            .unwrap_or_else(|| picture.as_published())
    }

    /// Step 6: the largest that is too small, or else the smallest that is too large.
    fn any_declared(&self, declared: &[Picture<'_>]) -> Option<Located> {
        let listed =
            declared.iter().flat_map(Picture::sources).filter(|source| source.service.level() == Some(Level::Zero));
        let listed = listed.filter_map(|source| source.at_listed(source.listed().max_by_key(|size| size.area())?).ok());
        let exists = |picture: &&Picture<'_>| {
            !picture.image.image_services().any(|service| service.lacks_file(picture.image.id.as_str()))
        };
        let published = declared.iter().filter(exists).map(|picture| {
            let image = picture.as_published();
            Located::new(image.id, image.size.filter(|_| self.is_sound(picture.image)), image.format)
        });
        published.chain(listed).min_by_key(|image| match image.size {
            Some(size) if self.covers(size) => (1, size.area()),
            Some(size) => (0, u64::MAX - size.area()),
            None => (2, 0),
        })
    }

    /// A container's own thumbnails, with its members' between those that fit and those that do not.
    fn own_or(&self, thumbnails: &[Content], of_members: impl FnOnce() -> Option<Located>) -> Option<Located> {
        let declared: Vec<_> = thumbnails.iter().filter_map(Picture::of).collect();
        self.fitting(&declared, None).or_else(of_members).or_else(|| self.any_declared(&declared))
    }

    fn canvas(&self, canvas: &Canvas) -> Option<Located> {
        let mut declared: Vec<_> = canvas.thumbnail.iter().collect();
        bodies(canvas).take(1).for_each(|body| gather_thumbnails(body, &mut declared));
        declared.extend(side_canvases(&canvas.navigation).flat_map(|side| &side.thumbnail));
        self.best(&declared, Picture::on_canvas(canvas))
    }

    /// A Canvas that may be only a reference, with a fragment for a part of it.
    fn referenced(&self, id: &Id) -> Option<Located> {
        let canvas = self.manifest?.canvas(id.as_str())?;
        let region = id.fragment().and_then(|fragment| fragment.parse::<iiif_model::Fragment>().ok()?.region);
        let is_in_scale = |picture: &Picture<'_>| picture.selection.is_none() && picture.image.size() == canvas.size();
        let part = region.zip(Picture::on_canvas(canvas).filter(is_in_scale)).and_then(|(region, picture)| {
            self.fitting(&[], Some(&Picture { selection: Some(Request::new().crop(region)), ..picture }))
        });
        part.or_else(|| self.canvas(canvas))
    }

    fn manifest(&self, manifest: &Manifest) -> Option<Located> {
        self.own_or(&manifest.thumbnail, || {
            let start = manifest.start.as_ref().and_then(|start| manifest.canvas(start.canvas_id()?.as_str()));
            start
                .into_iter()
                .chain(&manifest.items)
                .chain(side_canvases(&manifest.navigation))
                .find_map(|canvas| self.canvas(canvas))
        })
    }

    fn collection(&self, collection: &Collection) -> Option<Located> {
        self.own_or(&collection.thumbnail, || collection.items.iter().find_map(|member| self.member(member)))
    }

    fn member(&self, member: &CollectionItem) -> Option<Located> {
        match member {
            CollectionItem::Collection(collection) => self.collection(collection),
            CollectionItem::Manifest(manifest) => self.manifest(manifest),
            _ => None,
        }
    }

    fn range(&self, range: &Range) -> Option<Located> {
        self.own_or(&range.thumbnail, || {
            range.start.as_ref().and_then(|start| self.referenced(start.canvas_id()?)).or_else(|| {
                range.items.iter().find_map(|item| match item {
                    RangeItem::Range(inner) => self.range(inner),
                    RangeItem::Canvas(canvas) => self.canvas(canvas).or_else(|| self.referenced(&canvas.id)),
                    other => self.referenced(other.canvas_id()?),
                })
            })
        })
    }

    fn content(&self, content: &Content) -> Option<Located> {
        self.best(&Vec::from_iter(&content.thumbnail), Picture::of(content))
    }

    fn annotation(&self, annotation: &Annotation) -> Option<Located> {
        self.own_or(&annotation.thumbnail, || {
            annotation.body.iter().chain(&annotation.target).find_map(|part| self.resource(part))
        })
    }

    fn resource(&self, resource: &Resource) -> Option<Located> {
        match resource {
            Resource::Id(id) => self.referenced(id),
            Resource::Canvas(canvas) => self.canvas(canvas).or_else(|| self.referenced(&canvas.id)),
            Resource::Manifest(manifest) => self.manifest(manifest),
            Resource::Collection(collection) => self.collection(collection),
            Resource::Range(range) => self.range(range),
            Resource::Annotation(annotation) => self.annotation(annotation),
            _ => {
                let mut declared = Vec::new();
                gather_thumbnails(resource, &mut declared);
                self.best(&declared, Picture::in_resource(resource)).or_else(|| match resource {
                    Resource::Specific(part) => self.resource(part.source.as_ref()?),
                    _ => None,
                })
            }
        }
    }

    fn document(&self, document: &Document) -> Option<Located> {
        match document {
            Document::Manifest(manifest) => self.manifest(manifest),
            Document::Collection(collection) => self.collection(collection),
            Document::Canvas(canvas) => self.canvas(canvas),
            Document::Range(range) => self.range(range),
            Document::Annotation(annotation) => self.annotation(annotation),
            Document::AnnotationPage(page) => {
                self.own_or(&page.thumbnail, || page.items.iter().find_map(|item| self.annotation(item)))
            }
            Document::AnnotationCollection(collection) => self.own_or(&collection.thumbnail, || None),
            _ => None,
        }
    }
}

fn gather_thumbnails<'a>(resource: &'a Resource, declared: &mut Vec<&'a Content>) {
    match resource {
        Resource::Content(content) => declared.extend(&content.thumbnail),
        Resource::Specific(part) => declared.extend(&part.thumbnail),
        Resource::Choice(choice) => {
            declared.extend(&choice.thumbnail);
            choice.items.iter().take(1).for_each(|option| gather_thumbnails(option, declared));
        }
        _ => {}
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
    ($($name:ident => $choose:ident),*) => {$(
        impl Depicted for $name {}

        impl sealed::Sealed for $name {
            fn depict(&self, chooser: &ThumbnailChooser<'_>) -> Option<Located> {
                chooser.$choose(self)
            }
        }
    )*};
}

depicted!(
    Annotation => annotation,
    Canvas => canvas,
    Collection => collection,
    CollectionItem => member,
    Content => content,
    Document => document,
    Manifest => manifest,
    Range => range,
    Resource => resource
);

impl<T: Depicted> Depicted for Built<T> {}

impl<T: Depicted> sealed::Sealed for Built<T> {
    fn depict(&self, chooser: &ThumbnailChooser<'_>) -> Option<Located> {
        T::depict(self, chooser)
    }
}
