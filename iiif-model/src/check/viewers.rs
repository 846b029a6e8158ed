//! Thumbnails that are missing where the measured viewers cannot do without them.

use super::thumbnail::LARGEST_THUMBNAIL;
use super::{Checker, lacks};
use crate::finding::Rule;
use crate::image::shown::shown;
use crate::image::{Abilities, Feature, Level, Scale};
use crate::resource::{Canvas, Resource};
use crate::schema::Extensions;
use crate::visit::Cursor;

/// What Universal Viewer asks of the painted image's service, for its strip and its gallery.
const UNIVERSAL_VIEWER_WIDTHS: [u32; 2] = [90, 200];

impl Checker<'_> {
    #[inline]
    pub(super) fn lacks_thumbnail(&self, is_without: bool, extensions: &Extensions) -> bool {
        lacks(!is_without, extensions, "thumbnail")
    }

    pub(super) fn composite_without_thumbnail(&mut self, canvas: &Canvas, at: &Cursor<'_>) {
        let is_known = |painting: &&crate::resource::Annotation| painting.is_painting();
        let count: usize = canvas.paintings().filter(is_known).map(|painting| painting.body.len()).sum();
        if count > 1 && self.lacks_thumbnail(true, &canvas.extensions) {
            let message = format!(
                "this Canvas is made of {count} resources and has no thumbnail, so viewers show one part for the whole"
            );
            self.report(Rule::MissingCompositeThumbnail, at, message, "add a `thumbnail` of the whole view");
        }
    }

    /// Checks a Canvas that viewers show in a strip of thumbnails, beside others.
    #[inline]
    pub(super) fn canvas_in_strip(&mut self, canvas: &Canvas, at: &Cursor<'_>) {
        let Some(painting) = canvas.items.first().and_then(|page| page.items.first()) else { return };
        let lacks_thumbnail = self.lacks_thumbnail(canvas.thumbnail.is_empty(), &canvas.extensions);
        let Some(body) = painting.body.first() else { return };
        let mut images = shown(body).filter_map(|shown| shown.resource.as_content()).filter(|image| image.is_image());
        let Some(image) = images.next() else { return };
        let effect = match body {
            Resource::Choice(_) => "paints a Choice, so Clover shows no thumbnail for it",
            Resource::Content(_) => match image.image_services().next() {
                Some(service) if service.level() == Some(Level::Zero) => {
                    let Some(abilities) = Abilities::of(service).filter(|abilities| !abilities.has(Feature::SizeByW))
                    else {
                        return;
                    };
                    if !UNIVERSAL_VIEWER_WIDTHS.iter().all(|width| abilities.listed(Scale::Width(*width)).is_some()) {
                        let message = "Universal Viewer asks this level 0 service for `full/90,` and `full/200,` whatever thumbnail the Canvas has, and gets a 404";
                        let help =
                            "put files at those two addresses and list their sizes, or paint the image as a plain file";
                        let pages = at.key("items");
                        self.report(
                            Rule::Level0BodyThumbnails,
                            &pages.index(0).key("items").index(0).key("body").member(&painting.body, 0),
                            message,
                            help,
                        );
                    }
                    "paints a level 0 image, so Clover and TIFY ask for a size that is a 404"
                }
                None if lacks(!image.service.is_empty(), &image.extensions, "service")
                    && image.size().or(canvas.size()).is_some_and(|size| size.area() > LARGEST_THUMBNAIL) =>
                {
                    "paints a large plain file, so Mirador, Clover and TIFY download all of it for one, and Universal Viewer gets a 404"
                }
                _ => return,
            },
            _ => return,
        };
        if lacks_thumbnail {
            let help = "add a `thumbnail` about 250 pixels wide, with its format and size";
            self.report(
                Rule::CanvasNeedsThumbnail,
                at,
                format_args!("this Canvas has no thumbnail and {effect}"),
                help,
            );
        }
    }
}
