//! The Annotations of the [Georeference extension](https://iiif.io/api/extension/georef/).

use super::{Checker, lacks};
use crate::finding::Rule;
use crate::query::svg::{Element, Svg};
use crate::resource::geo::{Feature, FeatureCollection, Geometry, GeometryType};
use crate::resource::selector::Selector;
use crate::resource::{Annotation, Resource, SpecificResource};
use crate::value::{Context, Size};
use crate::visit::Cursor;
use serde_json::Value;

const RULE: Rule = Rule::InvalidGeoreference;

impl Checker<'_> {
    /// Passes over an Annotation that has neither the motivation nor a control point.
    pub(super) fn georeference(&mut self, annotation: &Annotation, at: &Cursor<'_>) {
        let points = if let [Resource::FeatureCollection(points)] = &*annotation.body { Some(&**points) } else { None };
        if !annotation.motivation.iter().any(|motivation| motivation.as_str() == "georeferencing") {
            if points.and_then(|points| resource_coords(points.features.first()?)).is_none() {
                return;
            } else if !annotation.motivation.is_empty() {
                let message = "this Annotation has control points, but another motivation than \"georeferencing\"";
                self.report(RULE, &at.key("motivation"), message, "write \"georeferencing\"");
            }
        }
        if let Some((help, fix)) = self.missing_context(Context::GEOREFERENCE) {
            self.report_with(RULE, at, "the document has a Georeference Annotation without its context", help, fix);
        }
        let (body, target) = (at.key("body"), at.key("target"));
        if let Some(points) = points {
            self.control_points(points, &body.member(&annotation.body, 0));
        } else if !annotation.target.is_absent() && lacks(false, &annotation.extensions, "body") {
            let message = "the body of this Georeference Annotation is not one FeatureCollection";
            let at = if annotation.body.is_absent() { at } else { &body };
            self.report(RULE, at, message, "put its control points in one");
        }
        match &*annotation.target {
            [Resource::Specific(part)] => self.masks(part, &target.member(&annotation.target, 0)),
            [_, _, ..] | [Resource::Choice(_)] => {
                let message = "this Georeference Annotation has several targets";
                self.report(RULE, &target, message, "give each map an Annotation of its own");
            }
            _ => {}
        }
    }

    fn control_points(&mut self, points: &FeatureCollection, at: &Cursor<'_>) {
        let features = at.key("features");
        for (position, point) in points.features.iter().enumerate() {
            let at = &features.index(position);
            let is_point = |shape: &Geometry| shape.kind.iter().all(|kind| *kind == GeometryType::Point);
            if point.geometry.as_ref().is_some_and(|shape| !shape.as_ref().is_some_and(is_point)) {
                let message = "this control point is not a Point";
                self.report(RULE, &at.key("geometry"), message, "write one Point on the earth");
            }
            let is_number = |value: &Value| value.is_number() || self.is_placeholder(value);
            let is_pair = |value: &Value| value.as_array().is_some_and(|xy| xy.len() == 2 && xy.iter().all(is_number));
            let is_unknown = point.properties.iter().chain(resource_coords(point)).any(|it| self.is_placeholder(it));
            if lacks(is_unknown || resource_coords(point).is_some_and(is_pair), &point.extensions, "properties") {
                let help = r#"give its place on the image in `properties`, as "resourceCoords": [x, y]"#;
                self.report(RULE, at, "this control point has no `resourceCoords` of two numbers", help);
            }
        }
        if let Some(transformation) = points.extensions.get("transformation").filter(|it| !self.is_placeholder(it)) {
            let order = &transformation["options"]["order"];
            let is_order =
                matches!(order.as_f64(), Some(1.0 | 2.0 | 3.0)) || order.is_null() || self.is_placeholder(order);
            if transformation.get("type").is_none() || (transformation["type"] == "polynomial" && !is_order) {
                let message = "this transformation has no `type`, or is a polynomial of another order than 1, 2 or 3";
                let help = r#"write one such as {"type": "polynomial", "options": {"order": 1}}"#;
                self.report(RULE, &at.key("transformation"), message, help);
            }
        }
    }

    fn masks(&mut self, part: &SpecificResource, at: &Cursor<'_>) {
        let described = part.source.as_ref().and_then(Resource::id).and_then(|id| self.canvases.find(id));
        // The rules of selections hold a shape against a Canvas.
        let (size, is_canvas) = match &part.source {
            _ if let Some(canvas) = described => (canvas.size(), true),
            Some(Resource::Canvas(canvas)) => (canvas.size(), true),
            source => (source.as_ref().and_then(|source| source.as_content()?.size()), false),
        };
        for (position, selector) in part.selector.iter().enumerate() {
            let Selector::Svg(selector) = selector else { continue };
            let Some(svg) = selector.value.as_deref().and_then(Svg::parse) else { continue };
            let is_off = |size| svg.bounds_on(size).is_some_and(|bounds| bounds.misses(size));
            let off_image =
                size.is_some_and(|size| !is_canvas && is_off(size)).then_some("lies wholly outside its image");
            if let Some(fault) = fault_of_mask(&svg, size).or(off_image) {
                let help = "write one plain `polygon` or `rect` inside the `svg`, in the pixels of the image";
                let property = at.key("selector");
                let at = &property.member(&part.selector, position);
                self.report(RULE, &at.key("value"), format_args!("this map's mask {fault}"), help);
            }
        }
    }
}

fn resource_coords(point: &Feature) -> Option<&Value> {
    point.properties.as_ref()?.get("resourceCoords")
}

/// What section 3.3.2 forbids. `size` is that of the target.
fn fault_of_mask(svg: &Svg<'_>, size: Option<Size>) -> Option<&'static str> {
    let has = |element: &Element<'_>, key| element.get(key).is_some();
    let [root, shapes @ ..] = &svg.0[..] else { return None };
    let differs = |key, side: Option<u32>| {
        root.get(key)
            .is_some_and(|text| !text.parse().is_ok_and(|own: f64| side.is_none_or(|side| own == f64::from(side))))
    };
    Some(match shapes {
        _ if root.name != "svg" => return None,
        [] | [_, _, ..] => "is not one single shape",
        [shape] if !matches!(shape.name, "polygon" | "rect") => "is neither a `polygon` nor a `rect`",
        [shape] if has(shape, "rx") || has(shape, "ry") => "has rounded corners",
        [shape] if has(shape, "transform") || has(root, "transform") => "has a `transform`",
        _ if has(root, "viewBox") => "has a `viewBox`",
        _ if differs("width", size.map(|it| it.width)) || differs("height", size.map(|it| it.height)) => {
            "has a `width` or `height` that has a unit, or is not that of the image"
        }
        _ => return None,
    })
}
