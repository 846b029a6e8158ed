//! Derives one thumbnail, for a picture or for a Canvas.

use super::complete::Evidence;
use super::faults::{is_sound, is_working};
use super::picture::{Picture, bodies, fills, frame_of, side_canvases, thumbnails_on};
use super::source::{Offer, Wanted};
use crate::builder::image_at;
use iiif_model::authoring::{self, BuildFault, LARGEST_THUMBNAIL, displayable_format};
use iiif_model::image::{ImageUrl, Level, Located, Request, Scale, Unavailable, View};
use iiif_model::service::{ImageService, Service};
use iiif_model::{Annotation, Canvas, Content, Size};
use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::Arc;

/// Makes thumbnails in which the checker finds no fault.
#[derive(Clone, Debug)]
pub(super) struct Maker {
    pub width: u32,
    /// Fuller descriptions of services, by their base URIs.
    pub infos: Arc<HashMap<String, ImageService>>,
}

impl Maker {
    #[inline]
    pub fn of_canvas(&self, canvas: &Canvas) -> Result<Content, Unavailable> {
        let shows_image =
            |painting: &&Annotation| painting.body.iter().any(|body| Picture::in_resource(body).is_some());
        let images = || canvas.paintings().filter(shows_image);
        if canvas.paintings().nth(1).is_some() && !images().any(fills) && images().count() > 1 {
            return Err(Unavailable::because("this Canvas is made of several images, and none of them fills it"));
        }
        for (painting, body) in bodies(canvas) {
            // Only Mirador looks for a thumbnail on the painted resource, so the Canvas gets a copy.
            if let Some(own) = thumbnails_on(body).find_map(|own| self.copy_of(own, Some(canvas))) {
                return Ok(own);
            }
            if let Some(picture) = Picture::in_resource(body) {
                return self.of_picture(&picture, frame_of(painting, canvas.size()), Some(canvas));
            }
        }
        let of_side = |side: &Canvas| {
            let own = side.thumbnail.first().and_then(|own| self.copy_of(own, Some(side)));
            own.map(Ok).or_else(|| Some(self.of_picture(&Picture::on_canvas(side)?, side.size(), Some(side))))
        };
        side_canvases(&canvas.navigation)
            .find_map(of_side)
            .unwrap_or_else(|| Err(Unavailable::because("this Canvas shows no image")))
    }

    /// The thumbnail of a Manifest, from a Canvas that has one.
    pub fn of_cover(&self, canvas: &Canvas) -> Option<Content> {
        let copy = canvas.thumbnail.iter().find_map(|own| self.copy_of(own, Some(canvas)));
        let found = copy.or_else(|| self.of_canvas(canvas).ok())?;
        let painted = Picture::on_canvas(canvas).map(|picture| picture.image);
        let is_declared = canvas.thumbnail.iter().chain(painted).any(|image| image.id == found.id);
        let is_static = |image: &Content| self.services_of(image).any(|service| service.level() == Some(Level::Zero));
        if is_declared || !found.service.is_empty() || !painted.is_some_and(is_static) {
            return Some(found);
        }
        // Nothing lists the derived file, and tile cutters differ in how they name it.
        let is_small = |own: &&Content| painted.is_none_or(|painted| painted.id != own.id);
        let Some(own) = canvas.thumbnail.iter().filter(is_small).find(|own| is_working(own)) else {
            return Some(found);
        };
        let mut own = own.clone();
        Evidence::of(canvas).complete(&mut own, &mut |_| None);
        Some(own)
    }

    /// A thumbnail that was declared elsewhere, or if it is poor a better one of the same picture.
    pub fn copy_of(&self, declared: &Content, canvas: Option<&Canvas>) -> Option<Content> {
        if is_sound(declared, canvas) {
            return Some(declared.clone());
        }
        let better = self.of_picture(&Picture::of(declared)?, None, canvas).ok();
        better.filter(|better| is_sound(better, canvas))
    }

    /// `frame` is the size of the place on `canvas` where the picture is painted.
    #[inline]
    pub fn of_picture(
        &self,
        picture: &Picture<'_>,
        frame: Option<Size>,
        canvas: Option<&Canvas>,
    ) -> Result<Content, Unavailable> {
        let (mut reason, mut may_not_exist) = (None, false);
        for service in self.services_of(picture.image) {
            let view = View::of(picture.image, &service, &picture.selection);
            may_not_exist |= view.as_ref().is_ok_and(View::has_only_tiles)
                && service.request_in(picture.image.id.as_str()).is_some();
            match view.and_then(|view| self.of_view(&view, frame)) {
                Ok(thumbnail) => return Ok(thumbnail),
                Err(why) => reason = reason.or(Some(why)),
            }
        }
        match reason {
            Some(reason) if may_not_exist => Err(reason),
            _ => self.of_file(picture, canvas).map_err(|of_file| reason.unwrap_or(of_file)),
        }
    }

    /// The image's services, each as fully as it is known.
    #[inline]
    fn services_of<'s>(&'s self, image: &'s Content) -> impl Iterator<Item = Cow<'s, ImageService>> {
        let info_at = |base: &str| self.infos.get(base).map(Cow::Borrowed);
        let own = image.service.iter().filter_map(Service::to_image_service);
        let unnamed = std::iter::once_with(move || info_at(ImageUrl::parse(image.id.as_str())?.base)).flatten();
        let known = own.map(
            move |service| if self.infos.is_empty() { service } else { info_at(service.base()).unwrap_or(service) },
        );
        known.chain(unnamed)
    }

    #[inline]
    fn of_view(&self, view: &View<'_>, frame: Option<Size>) -> Result<Content, Unavailable> {
        if !view.is_loadable() {
            return Err(Unavailable::because("its service's id is not an HTTP(S) URI"));
        }
        let mut thumbnail = Wanted { width: self.width, offer: Offer::Sizes, frame }.of(view, view.ready_sizes())?;
        // A faulty login has its finding on the painted image, and viewers also find it there.
        if thumbnail.service.iter().any(|service| !service.nested().is_empty()) && !is_sound(&thumbnail, None) {
            for service in &mut thumbnail.service {
                if let Service::Image(image) = service {
                    image.details.service = Default::default();
                }
            }
        }
        Ok(thumbnail)
    }

    /// The image's own file, if that will do.
    fn of_file(&self, picture: &Picture<'_>, canvas: Option<&Canvas>) -> Result<Content, Unavailable> {
        let image = picture.image;
        let id = image.id.as_str();
        // An id such as `…/full/150,200/0/default.jpg` gives its own size.
        let size = image.size().or_else(|| {
            let request = id.parse::<Request>().ok().filter(|request| request.rotation() == 0.0)?;
            if let Scale::Exact(size) = request.size() { Some(size) } else { None }
        });
        let is_unusable = authoring::faults(image).iter().any(|fault| matches!(fault, BuildFault::UnusableService(_)));
        let reason = match (size, displayable_format(image)) {
            _ if is_unusable => "no image could be made from its image service".to_owned(),
            _ if !picture.is_whole() => "no image service can serve the selected part of its image".to_owned(),
            (Some(size), _) if size.area() > LARGEST_THUMBNAIL => {
                format!("its image is a {size} file with no image service")
            }
            (Some(_), None) if image.format.is_some() => {
                "its image has no image service, and is in a format that browsers may not show".to_owned()
            }
            (Some(size), Some(format)) => {
                let file = image_at(Located::new(id, Some(size), Some(format)), None);
                if !image.image_services().any(|service| service.refuses(id)) && is_sound(&file, canvas) {
                    return Ok(file);
                }
                "its image's id is faulty, or does not agree with its format and size".to_owned()
            }
            _ => "its image has no image service, and does not give its format and size".to_owned(),
        };
        Err(Unavailable::because(reason))
    }
}
