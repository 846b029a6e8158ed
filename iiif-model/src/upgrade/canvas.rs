//! Canvases and the images that are painted on them.

use super::annotation::Container;
use super::class::{Class, Types};
use super::content_type::Role;
use super::ids::OldId;
use super::output::{Array, Object, Output};
use super::source::{Fields, peek, peek_text, pixels, size_of};
use super::upgrader::Upgrader;
use super::v2_terms::is_term;
use crate::json::Node;

impl<'t> Upgrader<'t> {
    /// `neighbour` is a Canvas whose size suits this one, if it has no size and no image.
    pub fn canvas(&mut self, mut fields: Fields<'t>, neighbour: Option<(u32, u32)>) -> Option<Output<'t>> {
        let (node, mut out) = (fields.node, self.object(fields.node)?);
        // However faulty its id is, other people's Annotations may cite it.
        let id = OldId::take(&mut fields).or_else(|| self.missing_canvas_id(node));
        if let Some(id) = &id {
            self.ids.claim(id);
            out.set("id", self.moving_id(id));
        }
        self.set_class_and_label(&mut fields, Class::Canvas, &mut out);
        let images = fields.all("images");
        self.set_canvas_size(&mut fields, &images, neighbour, &mut out);

        let (mut paintings, mut comments) = (Array::default(), Array::default());
        for &image in &images {
            if is_comment(image) {
                let message = "this Annotation paints nothing, so it went to `annotations`";
                self.moved(image, message, "check its motivation");
                comments.push(self.annotation(Fields::of(image), Container::List(id.as_ref())));
            } else if is_annotation(image) {
                paintings.push(self.annotation(Fields::of(image), Container::Images(id.as_ref())));
            } else if let Some(body) = self.resource(image, Role::Image) {
                let message = "this image has no Annotation, and was painted on the whole Canvas";
                self.guessed(image, message, "check its place");
                paintings.push(self.painting(body, id.as_ref().map(|id| &*id.text), image));
            }
        }
        let source = images.first().copied().unwrap_or(node);
        out.push("items", self.page_of(paintings, source));
        out.push("annotations", self.page_of(comments, source));
        self.other_content(&mut fields, id.as_ref(), &mut out);
        self.finish(fields, Some(Class::Canvas), out)
    }

    /// What the Canvas's own image calls it, or else a new id.
    fn missing_canvas_id(&mut self, canvas: Node<'t>) -> Option<OldId<'t>> {
        self.guessed(canvas, "this Canvas has no id, so it was given one", "keep the new id from now on");
        let target = peek(canvas, "images").and_then(|image| OldId::of(peek(image, "on")?));
        let named = target.filter(|id| id.is_http() && id.split_fragment().1.is_empty());
        let named = named.filter(|id| self.ids.description_of(&id.text).is_none() && self.ids.claim(id));
        named.or_else(|| Some(OldId::generated(self.generate_id("canvas", None)?, canvas)))
    }

    fn set_canvas_size(
        &mut self,
        fields: &mut Fields<'t>,
        images: &[Node<'t>],
        neighbour: Option<(u32, u32)>,
        out: &mut Object<'t>,
    ) {
        let given = |key| peek(fields.node, key).and_then(pixels);
        let (width, height) = (given("width"), given("height"));
        let is_timeline = width.or(height).is_none() && images.is_empty() && fields.has("duration");
        if width.zip(height).is_none() && !is_timeline {
            let of_image = images.iter().find_map(|image| size_in(*image)).map(|size| (size, "its image"));
            let of_thumbnail = || Some((size_in(peek(fields.node, "thumbnail")?)?, "its thumbnail"));
            let of_neighbour = neighbour.filter(|_| images.is_empty()).map(|size| (size, "another Canvas"));
            if let Some((model, origin)) = of_image.or_else(of_thumbnail).or(of_neighbour) {
                let scale = |length: u32, to: u32, from: u32| {
                    (f64::from(length) * f64::from(to) / f64::from(from)).round().max(1.0) as u32
                };
                let new_width = width.or(height.map(|it| scale(it, model.0, model.1))).unwrap_or(model.0);
                let new_height = height.or(width.map(|it| scale(it, model.1, model.0))).unwrap_or(model.1);
                let message = format_args!("this Canvas lacks a size, and got {new_width}×{new_height} from {origin}");
                self.guessed(fields.node, message, "check the size, which places Annotations");
                fields.all_of(&["width", "height"]);
                set_size((new_width, new_height), fields.node, out);
            }
        }
        self.set_dimensions(fields, out);
    }
}

pub(super) fn set_size<'t>((width, height): (u32, u32), source: Node<'t>, out: &mut Object<'t>) {
    out.set("width", Output::literal(&width.to_string(), source));
    out.set("height", Output::literal(&height.to_string(), source));
}

/// The size of the picture in an Annotation, a Choice or an image.
fn size_in(node: Node<'_>) -> Option<(u32, u32)> {
    size_of(node)
        .or_else(|| ["resource", "default", "item", "service"].iter().find_map(|key| size_in(peek(node, key)?)))
}

fn is_annotation(entry: Node<'_>) -> bool {
    ["resource", "on", "body"].iter().any(|key| peek(entry, key).is_some()) || Types::of(entry).has("Annotation")
}

fn is_comment(entry: Node<'_>) -> bool {
    peek_text(entry, "motivation").is_some_and(|it| !is_term(&it, "painting"))
        && peek(entry, "resource").is_some_and(|body| peek(body, "chars").is_some())
}
