//! IxIF, the extension by which Universal Viewer played sound and video before version 3.

use super::annotation::Container;
use super::canvas::set_size;
use super::class::Class;
use super::content_type::{Role, declared_type, shown_type};
use super::ids::OldId;
use super::output::{Array, Object, Output};
use super::source::{Fields, peek, peek_text, seconds, size_of, values};
use super::upgrader::{Upgrader, replace_type};
use crate::json::Node;
use crate::value::Size;

/// A Canvas must have a size to show anything, and players fit the picture into it.
const SCREEN: Size = Size::new(1280, 720);
const PAPER: Size = Size::new(1000, 1414);

impl<'t> Upgrader<'t> {
    /// An element becomes a Canvas, with its renderings to choose from.
    pub fn media_element(&mut self, element: Node<'t>) -> Option<Output<'t>> {
        let (mut fields, mut out) = (Fields::of(element), self.object(element)?);
        let renderings = fields.all("rendering");
        let shown = || renderings.iter().filter_map(|rendering| type_of_rendering(*rendering));
        let kind = declared_type(element).or_else(|| type_of_rendering(element));
        let kind =
            kind.or_else(|| shown().find(|kind| is_recording(kind))).or_else(|| shown().next()).unwrap_or("Text");
        let is_alternative = |other| other == kind || (is_recording(other) && is_recording(kind));
        let (renderings, companions): (Vec<Node<'t>>, _) =
            renderings.iter().partition(|rendering| type_of_rendering(**rendering).is_none_or(is_alternative));
        for companion in companions {
            let message = "this file is of another kind than its element, so it went to `rendering`";
            self.moved(companion, message, "if it is a transcript, make it a supplementing Annotation");
            fields.give_back("rendering", companion);
        }

        // Without renderings, the element's id is the address of the file.
        let old = OldId::of(element);
        let address = old.as_ref().map(|old| old.split_fragment().0);
        let is_file = renderings.is_empty()
            || renderings.iter().filter_map(|it| OldId::of(*it)).any(|it| address == Some(&it.text));
        let id = old.clone().filter(|id| !is_file && id.is_http() && id.split_fragment().1.is_empty());
        let id = id.or_else(|| self.new_id("canvas", element));
        self.set_id(id.as_ref(), &mut out);
        replace_type(&mut fields, "Canvas", &mut out);
        self.set_label(&mut fields, &mut out);
        self.set_media_extent(&mut fields, kind, &mut out);

        let mut options = Array::default();
        let mut files: Vec<_> = renderings.iter().map(|rendering| Fields::of(*rendering)).collect();
        let own_file = fields.split_off(&["@id", "format"]);
        if files.is_empty() {
            files.push(own_file);
        }
        // Viewers of version 3 look for a login on the file that they play.
        let services = fields.all("service");
        for mut file in files {
            self.spend(services.iter().map(|service| service.raw().len()).sum())?;
            services.iter().for_each(|service| file.give_back("service", *service));
            options.push(self.content(file, Role::Media(kind)));
        }
        let body = if renderings.len() > 1 {
            let mut choice = self.object(element)?;
            choice.set_word("type", "Choice");
            choice.set("items", options.finish());
            Some(choice.finish())
        } else {
            options.one_or_many()
        };
        let painting = body.and_then(|body| self.painting(body, id.as_ref(), element));
        out.push("items", self.page_of(Array::from_iter(painting), element));

        let has_new_id = id.as_ref().map(|id| &id.text) != old.as_ref().map(|old| &old.text);
        let (annotations, mut transcripts) = (fields.all("resources"), Array::default());
        self.report_painting(&annotations);
        for annotation in annotations {
            let mut own = Fields::of(annotation);
            let is_element = |on: &OldId<'_>| old.as_ref().is_some_and(|old| old.text == on.text);
            if peek(annotation, "on").and_then(OldId::of).is_some_and(|on| is_element(&on) && has_new_id) {
                own.all("on");
            }
            transcripts.push(self.annotation(own, Container::List(id.as_ref())));
        }
        out.push("annotations", self.page_of(transcripts, element));
        self.other_content(&mut fields, id.as_ref(), &mut out);
        self.finish(fields, Some(Class::Canvas), out)
    }

    fn set_media_extent(&mut self, fields: &mut Fields<'t>, kind: &str, out: &mut Object<'t>) {
        let element = fields.node;
        if size_of(element).is_none() {
            fields.all_of(&["width", "height"]);
            if kind != "Sound" {
                let size = if kind == "Text" { PAPER } else { SCREEN };
                let Size { width, height, .. } = size;
                let message = format_args!("this element has no size, so its Canvas got a nominal {width}×{height}");
                self.guessed(element, message, "write the real width and height");
                set_size(size, out);
            }
        }
        self.set_dimensions(fields, out);
        if !out.has("duration")
            && is_recording(kind)
            && let Some((length, seconds)) = length_in_metadata(element)
        {
            let message = format_args!("this length was taken for the Canvas's duration, {seconds} seconds");
            self.guessed(length, message, "write the exact duration");
            out.set("duration", Output::number(seconds, length));
        }
    }
}

fn is_recording(kind: &str) -> bool {
    matches!(kind, "Sound" | "Video")
}

/// Nothing, for a container or a stream that may hold any recording.
fn type_of_rendering(file: Node<'_>) -> Option<&'static str> {
    const CONTAINERS: [&str; 7] = ["octet-stream", "ogg", "mp4", "mxf", "rtmp", "f4m", "sstr"];
    let is_container = peek_text(file, "format").is_some_and(|it| CONTAINERS.iter().any(|name| it.contains(name)));
    shown_type(file, Role::Body).filter(|kind| *kind != "Dataset" || !is_container).or_else(|| declared_type(file))
}

fn length_in_metadata(element: Node<'_>) -> Option<(Node<'_>, f64)> {
    let is_length = |label: &str| ["length", "duration"].iter().any(|name| label.trim().eq_ignore_ascii_case(name));
    values(element.get("metadata")?).into_iter().find_map(|entry| {
        let value =
            peek(entry, "value").filter(|_| peek_text(entry, "label").is_some_and(|label| is_length(&label)))?;
        Some((value, seconds(value)?))
    })
}
