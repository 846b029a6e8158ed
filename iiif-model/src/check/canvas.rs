//! Canvases, and the thumbnails that the measured viewers cannot show them without.

use super::dimensions::lacks_space;
use super::ids::IdRequirement;
use super::image::LARGEST_THUMBNAIL;
use super::label::{LabelRequirement, described};
use super::painting::is_captions;
use super::{Checker, ResourceRef, is_source, lacks};
use crate::finding::{Rule, quoted};
use crate::image::shown::{files, shown};
use crate::image::{Abilities, Feature, Level, UNIVERSAL_VIEWER_WIDTHS};
use crate::resource::{Canvas, Resource};
use crate::schema::Kind;
use crate::value::ContentType::Sound;
use crate::visit::{self, Cursor, Role};

impl<'a> Checker<'a> {
    pub(super) fn canvas(&mut self, canvas: &'a Canvas, at: &Cursor<'_>) {
        let is_described = match at.role() {
            Role::Top | Role::Item => true,
            Role::Painted | Role::Body | Role::Placeholder | Role::Accompanying => !canvas.items.is_absent(),
            _ => false,
        };
        // The Canvases of the top Manifest stand once each. Any other may be described again.
        let is_listed = matches!(at.role(), Role::Top | Role::Item) && at.depth() <= 2;
        let (described, extensions) = (&described!(Canvas, canvas), &canvas.extensions);
        // A Canvas that has an id keeps it, since Annotations and Ranges name it.
        let likely = |checker: &Self| {
            let is_nameless = is_described && canvas.id.as_str().trim().is_empty();
            is_nameless.then(|| targeted_id(canvas).or_else(|| checker.mint(Kind::Canvas, at))).flatten()
        };
        let uri = self.own_id(described, IdRequirement::Http, at, &likely);
        if is_described {
            if uri.is_some_and(|uri| uri.has_fragment) {
                let message = format_args!("the Canvas id {} has a fragment", quoted(canvas.id.as_str()));
                let help = "put that part in the path: a fragment selects a region or time of a Canvas";
                self.report(Rule::CanvasIdFragment, &at.key("id"), message, help);
            }
            self.define(ResourceRef::Canvas(canvas), !is_listed, at);
            self.behavior_effects(&canvas.common.behavior, std::slice::from_ref(canvas), at);
            if self.wants_advice && lacks(!canvas.items.is_absent(), extensions, "items") {
                let help = "paint something on it, unless it stands for a missing page";
                self.report(Rule::EmptyList, at, "this Canvas has no `items`", help);
            }
        }
        let requirement = if is_listed { LabelRequirement::Recommended } else { LabelRequirement::Optional };
        self.shared(described, requirement, at);
        self.canvas_dimensions(canvas, is_described, at);
        self.navigation(&canvas.navigation, at);
        match at.role() {
            Role::Placeholder | Role::Accompanying => self.side_canvas(canvas, at),
            Role::RangeItem | Role::Start if !is_source(at) => self.listed_canvas(canvas, at),
            _ => {}
        }
        let outer_parts = self.host_parts.take();
        self.inside(ResourceRef::Canvas(canvas), |checker| visit::visit_canvas(checker, canvas, at));
        self.host_parts = outer_parts;
        if is_described && canvas.thumbnail.is_empty() {
            self.composite_without_thumbnail(canvas, at);
        }
        if is_listed && self.canvases.manifest.is_some_and(|manifest| manifest.items.len() > 1) {
            self.canvas_in_strip(canvas, at);
        }
    }

    fn composite_without_thumbnail(&mut self, canvas: &Canvas, at: &Cursor<'_>) {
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
    fn canvas_in_strip(&mut self, canvas: &Canvas, at: &Cursor<'_>) {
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

/// The id by which a Canvas's first painting names it.
fn targeted_id(canvas: &Canvas) -> Option<String> {
    let target = canvas.paintings().next()?.target.first()?.id()?;
    target.to_url().is_ok().then(|| target.without_fragment().to_owned())
}
