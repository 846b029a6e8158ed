//! Finds the image that shows a resource.

use super::source::Source;
use iiif_model::authoring::{default_path, shown};
use iiif_model::image::{Crop, Located, Request, Scale};
use iiif_model::selector::Selector;
use iiif_model::service::ImageService;
use iiif_model::{Annotation, Canvas, Content, Navigation, Resource, Size};

/// An image, or what a selector picks from it.
#[derive(Clone)]
pub(super) struct Picture<'a> {
    pub image: &'a Content,
    pub selection: Option<Request>,
}

impl<'a> Picture<'a> {
    pub fn of(image: &'a Content) -> Option<Self> {
        (image.is_image() && !image.id.is_missing()).then_some(Self { image, selection: None })
    }

    /// Looks through a Choice, a SpecificResource and a nested Canvas.
    pub fn in_resource(resource: &'a Resource) -> Option<Self> {
        shown(resource).find_map(|shown| {
            let picture = match shown.resource {
                Resource::Content(content) => Self::of(content),
                Resource::Canvas(canvas) => Self::on_canvas(canvas),
                _ => None,
            }?;
            let outermost = shown.parts().filter_map(|part| part.selector.iter().find_map(selection)).last();
            Some(Self { selection: outermost.or(picture.selection), ..picture })
        })
    }

    pub fn on_canvas(canvas: &'a Canvas) -> Option<Self> {
        bodies(canvas).find_map(Self::in_resource).or_else(|| Self::beside(&canvas.navigation))
    }

    /// A recording's poster or sleeve.
    pub fn beside(navigation: &'a Navigation) -> Option<Self> {
        side_canvases(navigation).find_map(Self::on_canvas)
    }

    /// The image as it is published, whatever the selector.
    pub fn as_published(&self) -> Located {
        Located::new(&self.image.id, self.image.size(), self.image.format.clone())
    }

    /// Its services, each with the request that shows this picture.
    pub fn sources(&self) -> impl Iterator<Item = Source<'a>> {
        self.image.image_services().filter_map(|service| self.source(service))
    }

    fn source(&self, service: &'a ImageService) -> Option<Source<'a>> {
        let own = service.request_in(self.image.id.as_str()).unwrap_or_default();
        let declared = self
            .image
            .size()
            .filter(|_| own.rotation() % 90.0 == 0.0)
            .map(|size| if own.rotation() % 180.0 == 90.0 { Size::new(size.height, size.width) } else { size });
        let whole = Source::whole(service);
        let is_painted_at_full_size = own.size() == Scale::Max;
        let (request, full) = match (&self.selection, own.region()) {
            (None, Crop::Full) => (own, service.size().or(declared).or(whole.full)),
            // Only the region's own size matters, so any image that holds it will do.
            (None, Crop::Part(part)) if !part.in_percent => {
                let past = |edge: f64| (edge as u32).saturating_add(1);
                (own, service.size().or(Some(Size::new(past(part.x + part.width), past(part.y + part.height)))))
            }
            (None, _) => (own, service.size()),
            (Some(selection), Crop::Full) => {
                let is_in_scale = is_painted_at_full_size || selection.region() == Crop::Full;
                (selection.clone(), service.size().or(declared.filter(|_| is_in_scale)))
            }
            // A part of a part has no one URL.
            (Some(_), _) => return None,
        };
        let may_be_larger = service.size().is_none() && !(is_painted_at_full_size && declared.is_some());
        Some(Source { service, full, may_be_larger, request: request.format("jpg") })
    }
}

fn selection(selector: &Selector) -> Option<Request> {
    match selector {
        Selector::ImageApi(selector) => Request::try_from(&**selector).ok(),
        Selector::Fragment(selector) => Some(Request::new().crop(selector.fragment().ok()?.region?)),
        _ => None,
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
pub(super) fn bodies(canvas: &Canvas) -> impl Iterator<Item = &Resource> {
    let paintings = move |filling| canvas.paintings().filter(move |painting| fills(painting) == filling);
    paintings(true).chain(paintings(false)).flat_map(|painting| &painting.body)
}

/// Whether an Annotation covers all of its Canvas's space, at least for a time.
pub(super) fn fills(painting: &Annotation) -> bool {
    painting.target.iter().all(|target| match target {
        Resource::Specific(part) => part.selector.is_empty(),
        other => other.id().and_then(|id| id.fragment()).is_none_or(|fragment| !fragment.contains("xywh=")),
    })
}

pub(super) fn side_canvases(navigation: &Navigation) -> impl Iterator<Item = &Canvas> {
    [&navigation.placeholder_canvas, &navigation.accompanying_canvas].into_iter().filter_map(Option::as_deref)
}
