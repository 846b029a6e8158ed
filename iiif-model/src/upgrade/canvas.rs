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
use crate::value::Size;

impl<'t> Upgrader<'t> {
    /// `neighbour` is a Canvas whose size suits this one, if it has no size and no image.
    pub fn canvas(&mut self, mut fields: Fields<'t>, neighbour: Option<Size>) -> Option<Output<'t>> {
        let (node, mut out) = (fields.node, self.object(fields.node)?);
        // However faulty its id is, other people's Annotations may cite it.
        let id = OldId::take(&mut fields).or_else(|| self.missing_canvas_id(node));
        if let Some(id) = &id {
            self.ids.claim(id);
            out.set("id", self.moving_id(id));
        }
        self.set_class_and_label(&mut fields, Class::Canvas, &mut out);
        let images = fields.all("images");
        if let Some(size) = self.missing_size(&fields, &images, neighbour) {
            fields.all_of(&["width", "height"]);
            set_size(size, &mut out);
        }
        self.set_dimensions(&mut fields, &mut out);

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
                paintings.push(self.painting(body, id.as_ref(), image));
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
        named.or_else(|| self.new_id("canvas", canvas))
    }

    /// A size for a Canvas that lacks one. A side that it has is kept.
    fn missing_size(&mut self, canvas: &Fields<'t>, images: &[Node<'t>], neighbour: Option<Size>) -> Option<Size> {
        let given = |key| peek(canvas.node, key).and_then(pixels);
        let (width, height) = (given("width"), given("height"));
        let is_timeline = width.or(height).is_none() && images.is_empty() && canvas.has("duration");
        if width.zip(height).is_some() || is_timeline {
            return None;
        }
        let of_image = images.iter().find_map(|image| size_in(*image)).map(|size| (size, "its image"));
        let of_thumbnail = || Some((size_in(peek(canvas.node, "thumbnail")?)?, "its thumbnail"));
        let of_neighbour = neighbour.filter(|_| images.is_empty()).map(|size| (size, "another Canvas"));
        let (model, origin) = of_image.or_else(of_thumbnail).or(of_neighbour)?;
        let scaled = width.map(|it| model.scaled_to_width(it)).or(height.map(|it| model.scaled_to_height(it)));
        let size = scaled.unwrap_or(model);
        let message = format_args!("this Canvas lacks a size, and got {}×{} from {origin}", size.width, size.height);
        self.guessed(canvas.node, message, "check the size, which places Annotations");
        Some(size)
    }
}

pub(super) fn set_size(size: Size, out: &mut Object<'_>) {
    out.set("width", Output::number(size.width, out.source));
    out.set("height", Output::number(size.height, out.source));
}

/// The size of the picture in an Annotation, a Choice or an image.
fn size_in(node: Node<'_>) -> Option<Size> {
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
