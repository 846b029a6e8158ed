//! Fills in the size and format of thumbnails from what the rest of a document shows.

use super::faults::faults_of;
use super::picture::{Picture, bodies, fills};
use iiif_model::authoring::{displayable_format, is_unreadable};
use iiif_model::image::{Crop, ImageUrl, Scale};
use iiif_model::visit::{self, Cursor, Node, Role, Visit, VisitMut};
use iiif_model::{Canvas, Content, Id, MediaType, Rule, Size};
use std::collections::HashMap;

/// What a document says about its images.
#[derive(Default)]
pub(super) struct Evidence {
    /// By an image's id.
    sizes: HashMap<String, Size>,
    formats: HashMap<String, MediaType>,
    /// By a service's base URI.
    full_images: HashMap<String, (SizeSource, Size)>,
}

/// Where the size of a service's full image comes from, the best first. Only the service knows more than the shape.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum SizeSource {
    Service,
    Image,
    Canvas,
}

impl Evidence {
    pub fn of(node: &impl Node) -> Self {
        let mut evidence = Self::default();
        evidence.visit(node);
        evidence
    }

    /// Adds what the thumbnail lacks, if that is known and agrees with the rest of it.
    pub fn complete(&self, thumbnail: &mut Content, measure: &mut dyn FnMut(&Id) -> Option<(MediaType, Size)>) {
        let is_open = |key| !is_unreadable(&thumbnail.extensions, key);
        let lacks_format = thumbnail.format.is_none() && is_open("format");
        let lacks_size = thumbnail.size().is_none() && is_open("width") && is_open("height");
        if !thumbnail.is_image() || !lacks_format && !lacks_size {
            return;
        }
        let (format, size) = measure(&thumbnail.id).unzip();
        if lacks_format {
            let declared = || self.formats.get(thumbnail.id.as_str()).cloned();
            thumbnail.format = format.or_else(declared).or_else(|| displayable_format(thumbnail));
        }
        if let Some(size) = size.or_else(|| self.size_at(&thumbnail.id)).filter(|size| lacks_size && size.area() > 0)
            && thumbnail.width.is_none_or(|width| width == size.width)
            && thumbnail.height.is_none_or(|height| height == size.height)
        {
            let mut sized = thumbnail.clone();
            sized.width.get_or_insert(size.width.into());
            sized.height.get_or_insert(size.height.into());
            // The checker also knows the limits of its service.
            if !faults_of(&sized, None).contains(&Rule::ThumbnailSizeMismatch) {
                *thumbnail = sized;
            }
        }
    }

    fn size_at(&self, id: &Id) -> Option<Size> {
        let declared = self.sizes.get(id.as_str()).copied();
        let Some(url) = ImageUrl::parse(id.as_str()) else { return declared };
        let needs_only_shape = |full: Size| match url.request.size() {
            Scale::Width(_) | Scale::Height(_) => url.request.region() == Crop::Full,
            Scale::Within(bounds) => url.request.region() == Crop::Full && !full.fits_into(bounds),
            _ => false,
        };
        let is_enough =
            |(source, size): &&(SizeSource, Size)| *source == SizeSource::Service || needs_only_shape(*size);
        let full = self.full_images.get(url.base).filter(is_enough).map(|(_, size)| *size);
        url.request.result_size(full).or(declared.filter(|_| url.request.size() == Scale::Max))
    }

    fn note_full_image(&mut self, base: &str, source: SizeSource, size: Size) {
        if self.full_images.get(base).is_none_or(|(known, _)| source < *known) {
            self.full_images.insert(base.to_owned(), (source, size));
        }
    }

    /// `size` has the shape of `image`, and so that of its services' full image unless the id crops or turns that.
    fn note_shape(&mut self, image: &Content, source: SizeSource, size: Size) {
        let url = ImageUrl::parse(image.id.as_str());
        if url.as_ref().is_none_or(|url| url.request.is_whole_image()) {
            let bases = image.image_services().map(|service| service.base()).chain(url.map(|url| url.base));
            bases.for_each(|base| self.note_full_image(base, source, size));
        }
    }
}

impl<'doc> Visit<'doc> for Evidence {
    fn visit_canvas(&mut self, canvas: &'doc Canvas, at: &Cursor<'_>) {
        if let Some((painting, body)) = bodies(canvas).next()
            && let Some((image, size)) = body.as_content().zip(canvas.size())
            && fills(painting)
            && Picture::of(image).is_some_and(|picture| picture.is_whole())
        {
            self.note_shape(image, SizeSource::Canvas, size);
        }
        visit::visit_canvas(self, canvas, at);
    }

    fn visit_content(&mut self, image: &'doc Content, at: &Cursor<'_>) {
        for service in image.image_services() {
            service.size().into_iter().for_each(|size| self.note_full_image(service.base(), SizeSource::Service, size));
        }
        if let Some(size) = image.size().filter(|_| image.is_image()) {
            self.sizes.entry(image.id.to_string()).or_insert(size);
            if at.role() == Role::Painted {
                self.note_shape(image, SizeSource::Image, size);
            }
        }
        if let Some(format) = image.format.as_ref().and_then(|_| displayable_format(image)) {
            self.formats.entry(image.id.to_string()).or_insert(format);
        }
        visit::visit_content(self, image, at);
    }
}

/// Completes each thumbnail of a document.
pub(super) struct Completer<'m> {
    pub evidence: Evidence,
    pub measure: &'m mut dyn FnMut(&Id) -> Option<(MediaType, Size)>,
}

impl VisitMut for Completer<'_> {
    fn visit_content_mut(&mut self, content: &mut Content, at: &Cursor<'_>) {
        if at.role() == Role::Thumbnail {
            self.evidence.complete(content, self.measure);
        }
        visit::visit_content_mut(self, content, at);
    }
}
