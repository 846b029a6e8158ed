//! Thumbnails that are missing where the measured viewers cannot do without them.

use super::dimensions::lacks_space;
use super::image::LARGEST_THUMBNAIL;
use super::painting::is_captions;
use super::{Checker, lacks};
use crate::finding::Rule;
use crate::image::shown::{files, shown};
use crate::image::{Abilities, Feature, Level, UNIVERSAL_VIEWER_WIDTHS};
use crate::resource::{Canvas, Resource};
use crate::value::ContentType::Sound;
use crate::visit::Cursor;

impl Checker<'_> {
    pub(super) fn composite_without_thumbnail(&mut self, canvas: &Canvas, at: &Cursor<'_>) {
        let bodies =
            || canvas.paintings().filter(|painting| painting.is_painting()).flat_map(|painting| &painting.body);
        let is_heard = |body| shown(body).all(|it| it.resource.as_content().is_some_and(|it| it.kind == Some(Sound)));
        let count = bodies().filter(|body| !body.as_content().is_some_and(is_captions)).count();
        if count > 1 && !lacks_space(canvas) && !bodies().all(is_heard) && lacks(false, &canvas.extensions, "thumbnail")
        {
            let message = format_args!(
                "this Canvas is made of {count} resources and has no thumbnail, so viewers show one part for the whole"
            );
            self.report(Rule::MissingCompositeThumbnail, at, message, "add a `thumbnail` of the whole view");
        }
    }

    /// Checks a Canvas that viewers show in a strip of thumbnails, beside others.
    pub(super) fn canvas_in_strip(&mut self, canvas: &Canvas, at: &Cursor<'_>) {
        let Some(painting) = canvas.items.first().and_then(|page| page.items.first()) else { return };
        let Some(body) = painting.body.first() else { return };
        let Some(image) = files(body).find(|file| file.is_image()) else { return };
        let is_large_file = || {
            lacks(!image.service.is_empty(), &image.extensions, "service")
                && image.size().or(canvas.size()).is_some_and(|size| size.area() > LARGEST_THUMBNAIL)
        };
        let effect = match (body, image.image_services().next()) {
            (Resource::Choice(_), _) => "paints a Choice, so Clover shows no thumbnail for it",
            (Resource::Content(_), Some(service)) if service.level() == Some(Level::Zero) => {
                if Abilities::of(service).is_none_or(|abilities| abilities.has(Feature::SizeByW)) {
                    return;
                }
                // A narrow image may list these too, for a copy of its own size.
                if !UNIVERSAL_VIEWER_WIDTHS.iter().all(|width| service.listed_sizes().any(|it| it.width == *width)) {
                    let message = "Universal Viewer asks this level 0 service for `full/90,` and `full/200,` whatever thumbnail the Canvas has, and gets a 404";
                    let help =
                        "put files at those two addresses and list their sizes, or paint the image as a plain file";
                    let (rule, pages) = (Rule::Level0BodyThumbnails, at.key("items"));
                    let page = pages.index(0);
                    self.report(rule, &page.key("items").index(0).key("body").member(&painting.body, 0), message, help);
                }
                "paints a level 0 image, so Clover and TIFY ask for a size that is a 404"
            }
            (Resource::Content(_), None) if is_large_file() => {
                "paints a large plain file, so Mirador, Clover and TIFY download all of it for one, and Universal Viewer gets a 404"
            }
            _ => return,
        };
        if lacks(!canvas.thumbnail.is_empty(), &canvas.extensions, "thumbnail") {
            let help = "add a `thumbnail` about 250 pixels wide, with its format and size";
            let message = format_args!("this Canvas has no thumbnail and {effect}");
            self.report(Rule::CanvasNeedsThumbnail, at, message, help);
        }
    }
}
