//! Finds the image that shows a resource.

use iiif_model::authoring::{default_path, shown};
use iiif_model::image::{Located, Selection, View};
use iiif_model::{Annotation, Canvas, Content, Manifest, Navigation, Resource, Size};

/// An image, or what a selector picks from it.
#[derive(Clone)]
pub(super) struct Picture<'a> {
    pub image: &'a Content,
    pub selection: Selection,
}

impl<'a> Picture<'a> {
    #[inline]
    pub fn of(image: &'a Content) -> Option<Self> {
        (image.is_image() && !image.id.is_missing()).then(|| Self { image, selection: Selection::in_id(&image.id) })
    }

    /// Looks through a Choice, a SpecificResource and a nested Canvas.
    #[inline]
    pub fn in_resource(resource: &'a Resource) -> Option<Self> {
        shown(resource).find_map(|shown| {
            let selection =
                shown.parts().map(|part| Selection::by(&part.selector)).fold(Selection::Whole, Selection::then);
            match shown.resource {
                Resource::Content(content) => Self::of(content).map(|picture| picture.narrowed(selection)),
                Resource::Canvas(canvas) => Self::on_part_of(canvas, Selection::in_id(&canvas.id).then(selection)),
                _ => None,
            }
        })
    }

    #[inline]
    fn narrowed(self, selection: Selection) -> Self {
        Self { selection: self.selection.then(selection), ..self }
    }

    pub fn is_whole(&self) -> bool {
        self.selection == Selection::Whole
    }

    /// What `selection` takes from a Canvas, in the Canvas's own coordinates.
    pub fn on_part_of(canvas: &'a Canvas, selection: Selection) -> Option<Self> {
        let is_filled = bodies(canvas).next().is_some_and(|(painting, _)| fills(painting));
        let selection = match (selection, canvas.size()) {
            (Selection::Whole, _) => Selection::Whole,
            (Selection::Rectangle(region, _), size @ Some(_)) if is_filled => Selection::Rectangle(region, size),
            _ => Selection::Unknown,
        };
        Self::on_canvas(canvas).map(|picture| picture.narrowed(selection))
    }

    pub fn on_canvas(canvas: &'a Canvas) -> Option<Self> {
        bodies(canvas).find_map(|(_, body)| Self::in_resource(body)).or_else(|| Self::beside(&canvas.navigation))
    }

    /// A recording's poster or sleeve.
    pub fn beside(navigation: &'a Navigation) -> Option<Self> {
        side_canvases(navigation).find_map(Self::on_canvas)
    }

    /// The image as it is published, whatever the selector.
    pub fn as_published(&self) -> Located {
        Located::new(&self.image.id, self.image.size(), self.image.format.clone())
    }

    /// This picture as each of its services sees it.
    pub fn views(&self) -> impl Iterator<Item = View<'a>> {
        self.image.image_services().filter_map(|service| View::of(self.image, service, &self.selection).ok())
    }
}

/// The thumbnails on a body and on what viewers start with inside it. Those of a source are left
/// out if a selector picks a part of it.
pub(super) fn thumbnails_on(body: &Resource) -> impl Iterator<Item = &Content> {
    let mut is_whole = true;
    let path = default_path(body).take_while(move |step| {
        let selects = matches!(step, Resource::Specific(part) if !part.selector.is_empty());
        std::mem::replace(&mut is_whole, !selects)
    });
    path.flat_map(|step| match step {
        Resource::Content(content) => &content.thumbnail[..],
        Resource::Specific(part) => &part.thumbnail,
        Resource::Canvas(canvas) => &canvas.thumbnail,
        Resource::Choice(choice) => &choice.thumbnail,
        _ => &[],
    })
}

/// What is painted on a Canvas: first what fills it, then what lies on parts of it.
#[inline]
pub(super) fn bodies(canvas: &Canvas) -> impl Iterator<Item = (&Annotation, &Resource)> {
    let paintings = move |filling| canvas.paintings().filter(move |painting| fills(painting) == filling);
    paintings(true).chain(paintings(false)).flat_map(|painting| painting.body.iter().map(move |body| (painting, body)))
}

/// Whether an Annotation covers all of its Canvas's space, at least for a time.
#[inline]
pub(super) fn fills(painting: &Annotation) -> bool {
    painting.target.iter().all(|target| place_of(target) == Selection::Whole)
}

#[inline]
fn place_of(target: &Resource) -> Selection {
    match target {
        Resource::Specific(part) => Selection::by(&part.selector),
        other => other.id().map_or(Selection::Whole, Selection::in_id),
    }
}

/// The size of the place that an Annotation covers on a Canvas of this size.
#[inline]
pub(super) fn frame_of(painting: &Annotation, canvas: Option<Size>) -> Option<Size> {
    match painting.target.first().map_or(Selection::Whole, place_of) {
        Selection::Whole => canvas,
        Selection::Rectangle(region, _) => {
            let region = region.in_pixels_of(canvas?);
            Some(Size::new(region.width as u32, region.height as u32)).filter(|size| size.area() > 0)
        }
        _ => None,
    }
}

pub(super) fn side_canvases(navigation: &Navigation) -> impl Iterator<Item = &Canvas> {
    [&navigation.placeholder_canvas, &navigation.accompanying_canvas].into_iter().filter_map(Option::as_deref)
}

pub(super) fn start_of(manifest: &Manifest) -> Option<&Canvas> {
    manifest.canvas(manifest.start.as_ref()?.canvas_id()?.as_str())
}
